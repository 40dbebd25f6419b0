package org.sojourn.design.sirius;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.FrameworkUtil;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.picture.Box;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Svg;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Vertex;

/** Gives Sirius the figures of the built-in diagram as SVG files, which are named by their content and made on demand. */
public final class FigureImages {
    private static final IPath FOLDER = IPath.fromPortableString("/org.sojourn.design/figures");
    /** Room for the width of an outline. */
    private static final double RIM = 1;

    private FigureImages() {}

    /** From the origin. A figure that turns has room for either direction, so that turning does not move it. */
    static Box extent(Vertex vertex) {
        Figure figure = vertex.figure();
        double longer = Math.max(figure.width(), figure.height());
        return new Box(
                0,
                0,
                Math.ceil(figure.turns() ? longer : figure.width()) + 2 * RIM,
                Math.ceil(figure.turns() ? longer : figure.height()) + 2 * RIM);
    }

    public static String path(Vertex vertex, boolean turned) {
        Figure figure = vertex.figure();
        Box extent = extent(vertex);
        Box box = turned
                ? Box.centredAt(extent.centre(), figure.height(), figure.width())
                : Box.centredAt(extent.centre(), figure.width(), figure.height());
        String svg = Svg.transparent(new Picture("", extent, figure.shapes(box, vertex.content())), Palette.LIGHT);
        String name = UUID.nameUUIDFromBytes(svg.getBytes(StandardCharsets.UTF_8)) + ".svg";
        if (!Files.exists(stored(name))) {
            TextFile.write(stored(name), svg);
        }
        return FOLDER.append(name).toString();
    }

    /** The file of a {@link #path}; empty for any other path. */
    static Optional<File> find(IPath path) {
        return Optional.of(path)
                .filter(each -> each.removeLastSegments(1).makeAbsolute().equals(FOLDER))
                .map(each -> stored(each.lastSegment()).toFile());
    }

    private static Path stored(String name) {
        return Platform.getStateLocation(FrameworkUtil.getBundle(FigureImages.class))
                .toPath()
                .resolve(name);
    }
}
