package org.sojourn.ui.paint;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;

/** Paints pictures with SWT, as {@code Svg} writes them. For the UI thread only. */
public final class Painter {
    /** Fonts come in whole points, so one large font is scaled to every size. */
    private static final int FONT_POINTS = 36;
    /** Text of fewer pixels cannot be read, and is most of the cost of a large picture. */
    private static final double LEAST_TEXT = 3.5;

    private static final double MOST_IMAGE_PIXELS = 32e6;
    private static final double LONGEST_IMAGE_SIDE = 16_000;

    private final GC gc;
    private final Palette palette;
    private final Point origin;
    private final double scale;
    private final Font plain;
    private final Font bold;
    private final Transform transform;

    private Painter(GC gc, Palette palette, Point origin, double scale) {
        this.gc = gc;
        this.palette = palette;
        this.origin = origin;
        this.scale = scale;
        String family = gc.getDevice().getSystemFont().getFontData()[0].getName();
        plain = new Font(gc.getDevice(), family, FONT_POINTS, SWT.NORMAL);
        bold = new Font(gc.getDevice(), family, FONT_POINTS, SWT.BOLD);
        transform = new Transform(gc.getDevice());
    }

    /** The palette that suits the theme in which a control is shown. */
    public static Palette paletteOf(Control control) {
        Color around = control.getBackground();
        return around.getRed() + around.getGreen() + around.getBlue() < 3 * 128 ? Palette.DARK : Palette.LIGHT;
    }

    public static Color colour(Palette palette, Ink ink) {
        int rgb = palette.rgb(ink);
        return new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
    }

    /** Clears the area and paints a picture at natural size in its top left corner. */
    public static void paint(GC gc, Picture picture, Palette palette) {
        paint(
                gc,
                picture.shapes(),
                palette,
                new Point(picture.bounds().x(), picture.bounds().y()),
                1);
    }

    /**
     * Clears the area and paints those shapes that show in it.
     *
     * @param origin the point of the picture that comes to lie in the top left corner
     */
    public static void paint(GC gc, List<Shape> shapes, Palette palette, Point origin, double scale) {
        var clip = gc.getClipping();
        gc.setBackground(colour(palette, Ink.BACKGROUND));
        gc.fillRectangle(clip);
        Box visible = new Box(
                        origin.x() + clip.x / scale,
                        origin.y() + clip.y / scale,
                        clip.width / scale,
                        clip.height / scale)
                .grown(20);
        gc.setAntialias(SWT.ON);
        gc.setTextAntialias(SWT.ON);
        Painter painter = new Painter(gc, palette, origin, scale);
        try {
            shapes.stream().filter(shape -> visible.intersects(shape.bounds())).forEach(painter::paint);
        } finally {
            painter.dispose();
        }
    }

    /** The picture as a PNG file, magnified by a scale, or by less if the image would be too large to hold. */
    public static byte[] png(Display display, Picture picture, Palette palette, double scale) {
        Box box = picture.bounds();
        double used = Math.min(
                scale,
                Math.min(
                        Math.sqrt(MOST_IMAGE_PIXELS / (box.width() * box.height())),
                        LONGEST_IMAGE_SIDE / Math.max(box.width(), box.height())));
        Image image = new Image(display, Math.max(1, (int) Math.ceil(box.width() * used)), Math.max(1, (int)
                Math.ceil(box.height() * used)));
        try {
            GC gc = new GC(image);
            try {
                paint(gc, picture.shapes(), palette, new Point(box.x(), box.y()), used);
            } finally {
                gc.dispose();
            }
            ImageLoader loader = new ImageLoader();
            loader.data = new ImageData[] {image.getImageData()};
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            loader.save(bytes, SWT.IMAGE_PNG);
            return bytes.toByteArray();
        } finally {
            image.dispose();
        }
    }

    private void dispose() {
        gc.setFont(null);
        gc.setAlpha(255);
        gc.setLineAttributes(new LineAttributes(1));
        plain.dispose();
        bold.dispose();
        transform.dispose();
    }

    private void paint(Shape shape) {
        if (shape instanceof Shape.Text text) {
            write(text);
            return;
        }
        Path path = new Path(gc.getDevice());
        try {
            if (shape instanceof Shape.Line line) {
                trace(path, line.points());
                draw(path, line.style().withFill(Ink.NONE));
            } else if (shape instanceof Shape.Polygon polygon) {
                trace(path, polygon.points());
                path.close();
                draw(path, polygon.style());
            } else if (shape instanceof Shape.Rectangle rectangle) {
                trace(path, rectangle.bounds(), rectangle.cornerRadius());
                draw(path, rectangle.style());
            } else if (shape instanceof Shape.Ellipse ellipse) {
                Box box = ellipse.bounds();
                path.addArc(x(box.x()), y(box.y()), length(box.width()), length(box.height()), 0, 360);
                path.close();
                draw(path, ellipse.style());
            }
        } finally {
            path.dispose();
        }
    }

    private void trace(Path path, List<Point> points) {
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            if (i == 0) {
                path.moveTo(x(point.x()), y(point.y()));
            } else {
                path.lineTo(x(point.x()), y(point.y()));
            }
        }
    }

    private void trace(Path path, Box box, double cornerRadius) {
        float left = x(box.x());
        float top = y(box.y());
        float right = x(box.right());
        float bottom = y(box.bottom());
        float r = length(Math.min(cornerRadius, Math.min(box.width(), box.height()) / 2));
        if (r <= 0) {
            path.addRectangle(left, top, right - left, bottom - top);
            return;
        }
        path.moveTo(left + r, top);
        path.lineTo(right - r, top);
        path.quadTo(right, top, right, top + r);
        path.lineTo(right, bottom - r);
        path.quadTo(right, bottom, right - r, bottom);
        path.lineTo(left + r, bottom);
        path.quadTo(left, bottom, left, bottom - r);
        path.lineTo(left, top + r);
        path.quadTo(left, top, left + r, top);
        path.close();
    }

    private void draw(Path path, Style style) {
        gc.setAlpha((int) Math.round(255 * style.opacity()));
        if (style.fill() != Ink.NONE) {
            gc.setBackground(colour(palette, style.fill()));
            gc.fillPath(path);
        }
        if (style.stroke() != Ink.NONE) {
            float width = Math.max(0.5f, length(style.width()));
            LineAttributes line = new LineAttributes(width, SWT.CAP_FLAT, SWT.JOIN_ROUND);
            if (style.dashed()) {
                line.style = SWT.LINE_CUSTOM;
                line.dash = new float[] {(float) Style.DASH * width, (float) Style.GAP * width};
            }
            gc.setLineAttributes(line);
            gc.setForeground(colour(palette, style.stroke()));
            gc.drawPath(path);
        }
    }

    private void write(Shape.Text text) {
        if (text.size() * scale < LEAST_TEXT || text.ink() == Ink.NONE) {
            return;
        }
        gc.setAlpha(255);
        gc.setFont(text.bold() ? bold : plain);
        gc.setForeground(colour(palette, text.ink()));
        var extent = gc.stringExtent(text.text());
        float shrink = length(text.size()) / (FONT_POINTS * gc.getDevice().getDPI().y / 72f);
        transform.identity();
        transform.translate(x(text.at().x()), y(text.at().y()));
        transform.scale(shrink, shrink);
        gc.setTransform(transform);
        gc.drawString(text.text(), (int) Math.round(-extent.x * text.anchor().share()), -extent.y / 2, true);
        gc.setTransform(null);
    }

    private float x(double x) {
        return length(x - origin.x());
    }

    private float y(double y) {
        return length(y - origin.y());
    }

    private float length(double length) {
        return (float) (length * scale);
    }
}
