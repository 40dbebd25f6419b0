package org.sojourn.ui.diagram;

import java.nio.file.Path;
import java.util.Map;
import org.sojourn.lang.text.Library;

/**
 * The model that a controller runs or has run, which a diagram must draw to show that run.
 *
 * @param text of the file, when it was read
 * @param settings the values of parameters that were set, which may size the arrays
 */
public record Original(Path file, String text, String model, Map<String, String> settings) {
    boolean isIn(Path other, String name) {
        return model.equals(name) && Library.identity(file).equals(Library.identity(other));
    }

    /** An editor and a file may differ in the ends of their lines. */
    boolean isDrawnBy(Drawing drawing) {
        return isIn(drawing.document().file(), drawing.model().getName())
                && text.lines().toList().equals(drawing.text().lines().toList())
                && (drawing.notation().trail().isEmpty()
                        || drawing.view().settings().equals(settings));
    }
}
