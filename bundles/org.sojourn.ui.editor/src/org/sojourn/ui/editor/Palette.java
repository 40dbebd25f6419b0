package org.sojourn.ui.editor;

import java.util.Locale;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.sojourn.lang.ide.service.Highlight;
import org.sojourn.lang.ide.text.Role;

/** The colour and the icon of each role. The colours have a contrast of 4.5 or more on white and on the dark theme. */
final class Palette {
    private Palette() {}

    static boolean isDark(Color background) {
        return 0.3 * background.getRed() + 0.59 * background.getGreen() + 0.11 * background.getBlue() < 128;
    }

    static StyleRange style(Highlight highlight, boolean dark) {
        StyleRange style =
                new StyleRange(highlight.span().start(), highlight.span().length(), null, null);
        if (highlight.role() != Role.NAME && highlight.role() != Role.MODEL) {
            int rgb = dark ? onDark(highlight.role()) : onLight(highlight.role());
            style.foreground = new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
        }
        style.fontStyle = switch (highlight.role()) {
            case KEYWORD, MODEL -> SWT.BOLD;
            case PARAMETER -> SWT.ITALIC;
            default -> SWT.NORMAL;
        };
        return style;
    }

    private static int onLight(Role role) {
        return switch (role) {
            case KEYWORD -> 0x7F0055;
            case COMMENT -> 0x5A7562;
            case NUMBER, TEXT -> 0x1A7018;
            case FUNCTION, ARGUMENT -> 0x4A4F59;
            case PARAMETER -> 0x00707A;
            case MEASURE -> 0x6F35C0;
            case STATE -> 0x0B4FC0;
            case EVENT -> 0xA34A00;
            case MODEL, NAME -> 0x000000;
        };
    }

    private static int onDark(Role role) {
        return switch (role) {
            case KEYWORD -> 0xF08FC0;
            case COMMENT -> 0x93A898;
            case NUMBER, TEXT -> 0xA5D68A;
            case FUNCTION, ARGUMENT -> 0xDCDCAA;
            case PARAMETER -> 0x5FD3CF;
            case MEASURE -> 0xC5A8FF;
            case STATE -> 0x82B8FF;
            case EVENT -> 0xF2AE6B;
            case MODEL, NAME -> 0xFFFFFF;
        };
    }

    /** The image is shared, and must not be disposed. */
    static Image icon(Role role) {
        String name = switch (role) {
            case MODEL, PARAMETER, MEASURE, STATE, EVENT, FUNCTION, KEYWORD ->
                role.name().toLowerCase(Locale.ROOT);
            default -> "name";
        };
        String key = EditorPlugin.ID + "." + name;
        ImageRegistry images = JFaceResources.getImageRegistry();
        if (images.getDescriptor(key) == null) {
            images.put(
                    key,
                    ResourceLocator.imageDescriptorFromBundle(Palette.class, "icons/" + name + ".svg")
                            .orElseThrow());
        }
        return images.get(key);
    }
}
