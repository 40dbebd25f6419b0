package org.sojourn.ui.editor;

import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.sojourn.lang.ide.text.Lines;

/** Keeps the indentation on a new line, and deepens it after an opening brace. */
public final class Indenting implements IAutoEditStrategy {
    private static final String STEP = "  ";

    @Override
    public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
        if (command.text != null && command.text.matches("\r\n|\r|\n")) {
            String text = document.get();
            Lines lines = new Lines(text);
            String before = text.substring(lines.offset(lines.lineOf(command.offset), 0), command.offset);
            String indentation = lines.indentation(command.offset);
            command.text += indentation.substring(0, Math.min(indentation.length(), before.length()))
                    + (before.stripTrailing().endsWith("{") ? STEP : "");
        } else if ("}".equals(command.text) && command.length == 0) {
            String text = document.get();
            Lines lines = new Lines(text);
            String before = text.substring(lines.offset(lines.lineOf(command.offset), 0), command.offset);
            if (before.isBlank() && before.endsWith(STEP)) {
                command.offset -= STEP.length();
                command.length = STEP.length();
            }
        }
    }
}
