package org.sojourn.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.URIUtil;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.lang.text.Library;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.run.Document;

/** Files as the user sees them, with what is typed in an editor and not yet saved. */
public final class Buffers {
    private Buffers() {}

    /** The buffers of all open files, within the workspace and outside it. */
    public static List<ITextFileBuffer> all() {
        ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
        return Models.ofKind(
                Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers())
                        .flatMap(Stream::of)
                        .toList(),
                ITextFileBuffer.class);
    }

    /** Empty for a file that is not on a local disk. */
    public static Optional<Path> file(IFileBuffer buffer) {
        return Optional.ofNullable(buffer.getFileStore())
                .map(store -> URIUtil.toPath(store.toURI()))
                .map(IPath::toPath);
    }

    /** @throws ModelException if the file cannot be read */
    public static Checked<String> text(Path file) {
        Path identity = Library.identity(file);
        return all().stream()
                .filter(buffer ->
                        buffer.isDirty() && file(buffer).map(Library::identity).equals(Optional.of(identity)))
                .findFirst()
                .map(ITextFileBuffer::getDocument)
                .map(IDocument::get)
                .map(text -> new Checked<>(text, List.of()))
                .orElseGet(() -> TextFile.read(file));
    }

    /** @throws ModelException if the text, or one that it imports, has errors */
    public static Document parse(String text, Path file) {
        return Document.parse(text, file, Document.library(Buffers::text));
    }
}
