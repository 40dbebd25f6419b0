package org.sojourn.ui.diagram;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;

/**
 * A line for the user to read.
 *
 * @param details for its tool tip
 */
public record Notice(String text, List<String> details, boolean warns) {
    private static final int MOST_DETAILS = 8;

    static Notice plain(String text) {
        return new Notice(text, List.of(), false);
    }

    static Notice warning(String text) {
        return new Notice(text, List.of(), true);
    }

    void showIn(CLabel label) {
        label.setText(LegacyActionTools.escapeMnemonics(text));
        label.setToolTipText(LegacyActionTools.escapeMnemonics(
                Stream.concat(Stream.of(text), details.stream().limit(MOST_DETAILS))
                        .collect(Collectors.joining("\n"))));
        label.setImage(
                warns ? PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJS_WARN_TSK) : null);
    }
}
