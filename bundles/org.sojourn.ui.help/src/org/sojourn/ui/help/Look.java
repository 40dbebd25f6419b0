package org.sojourn.ui.help;

import java.util.Optional;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;

/** The fonts, colours and images of the pages, in a light or a dark theme. They last as long as the control. */
final class Look {
    private static final double[] HEADING_SIZES = {1.9, 1.45, 1.15};

    private final Control control;
    private final ResourceManager resources;

    Look(Control control) {
        this.control = control;
        resources = new LocalResourceManager(JFaceResources.getResources(), control);
    }

    Font body(int style) {
        return font(JFaceResources.getDialogFont(), 1.05, style);
    }

    Font code() {
        return font(JFaceResources.getTextFont(), 1, SWT.NORMAL);
    }

    Font heading(int level) {
        return font(JFaceResources.getDialogFont(), HEADING_SIZES[Math.min(level, HEADING_SIZES.length) - 1], SWT.BOLD);
    }

    Color link() {
        return isDark() ? new Color(110, 175, 255) : new Color(9, 95, 200);
    }

    /** The ground of code, and of every other row of a table. */
    Color shade() {
        return isDark() ? new Color(62, 64, 68) : new Color(241, 243, 246);
    }

    Optional<Image> image(String path) {
        return Manual.file(path).map(ImageDescriptor::createFromURL).map(resources::get);
    }

    private boolean isDark() {
        return control.getBackground().getRGB().getHSB()[2] < 0.5;
    }

    private Font font(Font base, double scale, int style) {
        int height =
                (int) Math.round(JFaceResources.getDialogFont().getFontData()[0].getHeight() * scale);
        return resources.get(FontDescriptor.createFrom(base).setHeight(height).setStyle(style));
    }
}
