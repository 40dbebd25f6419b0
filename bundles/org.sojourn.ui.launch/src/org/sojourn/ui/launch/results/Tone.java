package org.sojourn.ui.launch.results;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.sojourn.diagnostic.Severity;
import org.sojourn.picture.Palette;
import org.sojourn.ui.paint.Painter;

/** How errors, warnings and notes look, in light and dark themes. */
enum Tone {
    ERROR(ISharedImages.IMG_OBJS_ERROR_TSK, 0xffdcd9, 0x5c2626),
    WARNING(ISharedImages.IMG_OBJS_WARN_TSK, 0xffefbf, 0x574416),
    NOTE(ISharedImages.IMG_OBJS_INFO_TSK, 0xe3effc, 0x263850);

    private final String image;
    private final int light;
    private final int dark;

    Tone(String image, int light, int dark) {
        this.image = image;
        this.light = light;
        this.dark = dark;
    }

    static Tone of(Severity severity) {
        return valueOf(severity.name());
    }

    Image image() {
        return PlatformUI.getWorkbench().getSharedImages().getImage(image);
    }

    Color background(Control control) {
        int rgb = Painter.paletteOf(control) == Palette.DARK ? dark : light;
        return new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
    }
}
