package org.sojourn.design.text;

import com.google.common.base.Strings;
import java.util.Optional;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;

/**
 * The text of a file, in the buffer that text editors use too. The buffer is kept alive only while it has changes that
 * were made here, so an editor that is closed without saving takes its own changes with it.
 */
final class SharedText {
    private static final ITextFileBufferManager BUFFERS = FileBuffers.getTextFileBufferManager();

    private final IFile file;
    private boolean held;

    SharedText(IFile file) {
        this.file = file;
    }

    /** Empty if nobody has the file open. */
    Optional<ITextFileBuffer> buffer() {
        return Optional.ofNullable(BUFFERS.getTextFileBuffer(file.getFullPath(), LocationKind.IFILE));
    }

    /** The text as an editor shows it, or would. */
    String read() throws CoreException {
        BUFFERS.connect(file.getFullPath(), LocationKind.IFILE, null);
        try {
            ITextFileBuffer buffer = buffer().orElseThrow();
            if (buffer.getStatus().matches(org.eclipse.core.runtime.IStatus.ERROR)) {
                throw new CoreException(buffer.getStatus());
            }
            return buffer.getDocument().get();
        } finally {
            BUFFERS.disconnect(file.getFullPath(), LocationKind.IFILE, null);
        }
    }

    /** Changes the stretch in which two texts differ. If the text is no longer the first, it is left alone. */
    void replace(String before, String after) throws CoreException, BadLocationException {
        if (!read().equals(before)) {
            return;
        }
        if (!held) {
            BUFFERS.connect(file.getFullPath(), LocationKind.IFILE, null);
            held = true;
        }
        int start = Strings.commonPrefix(before, after).length();
        int kept = Strings.commonSuffix(before.substring(start), after.substring(start))
                .length();
        IDocument document = buffer().orElseThrow().getDocument();
        document.replace(start, before.length() - kept - start, after.substring(start, after.length() - kept));
    }

    boolean hasOwnChanges() {
        return held && buffer().filter(ITextFileBuffer::isDirty).isPresent();
    }

    /** @throws CoreException if the file has been changed behind the buffer, or cannot be written */
    void save() throws CoreException {
        if (hasOwnChanges()) {
            buffer().orElseThrow().commit(null, false);
        }
        release();
    }

    void release() throws CoreException {
        if (held) {
            held = false;
            BUFFERS.disconnect(file.getFullPath(), LocationKind.IFILE, null);
        }
    }
}
