package org.sojourn.ui;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.sojourn.exchange.text.TextFile;

/** Tells the workbench a model's encoding, so that an editor shows the text that the command line reads. */
public final class ModelDescriber implements ITextContentDescriber {
    /** Enough to meet a letter outside ASCII in any model that an editor can open. */
    private static final int MOST_BYTES = 64 << 20;

    @Override
    public int describe(InputStream contents, IContentDescription description) throws IOException {
        if (description != null
                && (description.isRequested(IContentDescription.CHARSET)
                        || description.isRequested(IContentDescription.BYTE_ORDER_MARK))) {
            byte[] bytes = contents.readNBytes(MOST_BYTES);
            Charset encoding = TextFile.encoding(bytes);
            boolean marked = ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, "\uFEFF".getBytes(encoding).length))
                    .equals(encoding.encode("\uFEFF"));
            if (encoding.name().startsWith("UTF") && marked) {
                describeMarked(encoding, description);
            } else if (!encoding.equals(StandardCharsets.UTF_8)) {
                description.setProperty(IContentDescription.CHARSET, encoding.name());
            }
        }
        return VALID;
    }

    private static void describeMarked(Charset encoding, IContentDescription description) {
        if (encoding.equals(StandardCharsets.UTF_8)) {
            description.setProperty(IContentDescription.BYTE_ORDER_MARK, IContentDescription.BOM_UTF_8);
        } else {
            // Under the name without a byte order, Java reads the mark and keeps it out of the text.
            description.setProperty(IContentDescription.CHARSET, encoding.name().replaceFirst("[BL]E$", ""));
        }
    }

    @Override
    public int describe(Reader contents, IContentDescription description) {
        return VALID;
    }

    @Override
    public QualifiedName[] getSupportedOptions() {
        return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
    }
}
