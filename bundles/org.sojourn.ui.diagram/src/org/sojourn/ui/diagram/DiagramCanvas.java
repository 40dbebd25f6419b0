package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.graph.Part;
import org.sojourn.ui.paint.Painter;

/** Paints a diagram, and turns the mouse and the keys into zooming, panning and clicks on its parts. */
public final class DiagramCanvas {
    static final double ZOOM_STEP = 1.25;
    private static final int PAN_STEP = 48;
    /** The pointer may slip by so many pixels, and still click. */
    private static final int SLIP = 4;

    /** Gives clicks their meaning. */
    interface Handler {
        /** @param part empty for the background */
        void clicked(Optional<Part> part);

        void opened(Part part);

        boolean isButton(Part part);

        String toolTip(Part part);
    }

    private final Canvas canvas;
    private final Handler handler;
    private final Viewport viewport = new Viewport();
    private Optional<Diagram> diagram = Optional.empty();
    private List<Shape> shapes = List.of();
    private String placeholder = "";
    private Optional<Part> hovered = Optional.empty();
    private Optional<Point> grip = Optional.empty();
    private boolean dragging;

    DiagramCanvas(Composite parent, Handler handler) {
        this.handler = handler;
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
        canvas.addListener(SWT.Paint, this::paint);
        canvas.addListener(SWT.Resize, event -> change(view -> view.resize(canvas.getSize().x, canvas.getSize().y)));
        canvas.addListener(SWT.MouseDown, this::press);
        canvas.addListener(SWT.MouseMove, this::move);
        canvas.addListener(SWT.MouseUp, this::release);
        canvas.addListener(
                SWT.MouseDoubleClick,
                event -> partAt(event).ifPresentOrElse(handler::opened, () -> change(Viewport::fit)));
        canvas.addListener(SWT.MouseVerticalWheel, this::wheel);
        canvas.addListener(
                SWT.MouseHorizontalWheel, event -> change(view -> view.pan(event.count * PAN_STEP / 3.0, 0)));
        canvas.addListener(SWT.KeyDown, this::key);
        canvas.addListener(
                SWT.Traverse,
                event -> event.doit |=
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
    }

    public Canvas control() {
        return canvas;
    }

    public Viewport viewport() {
        return viewport;
    }

    /** What is painted, in or out of sight. */
    public List<Shape> shapes() {
        return shapes;
    }

    void show(Diagram shown, Decoration decoration) {
        diagram = Optional.of(shown);
        hovered = Optional.empty();
        shapes = shown.picture(decoration).shapes();
        change(view -> view.show(shown.bounds()));
    }

    /** Shows a sentence in place of a diagram. */
    void clear(String sentence) {
        diagram = Optional.empty();
        shapes = List.of();
        placeholder = sentence;
        change(Viewport::fit);
    }

    void change(Consumer<Viewport> change) {
        change.accept(viewport);
        canvas.redraw();
    }

    void reveal(List<String> parts) {
        diagram.ifPresent(shown ->
                parts.stream().findFirst().ifPresent(part -> change(view -> view.reveal(shown.boundsOf(part)))));
    }

    private void paint(Event event) {
        Palette palette = Painter.paletteOf(canvas.getParent());
        if (diagram.isPresent()) {
            Painter.paint(event.gc, shapes, palette, viewport.origin(), viewport.scale());
        } else {
            Point middle = new Point(canvas.getSize().x / 2.0, canvas.getSize().y / 2.0);
            Painter.paint(
                    event.gc,
                    List.of(new Shape.Text(middle, placeholder, 13, Shape.Anchor.MIDDLE, Ink.MUTED)),
                    palette,
                    new Point(0, 0),
                    1);
        }
    }

    private Optional<Part> partAt(Event event) {
        return diagram.flatMap(
                shown -> shown.partAt(viewport.toDiagram(event.x, event.y), Math.max(5, SLIP / viewport.scale())));
    }

    private void press(Event event) {
        canvas.setFocus();
        grip = event.button <= 2 ? Optional.of(new Point(event.x, event.y)) : Optional.empty();
        dragging = false;
    }

    private void move(Event event) {
        Point now = new Point(event.x, event.y);
        if (grip.isPresent() && (event.stateMask & SWT.BUTTON_MASK) != 0) {
            Point from = grip.get();
            dragging |= from.distanceTo(now) > SLIP;
            if (dragging) {
                canvas.setCursor(event.display.getSystemCursor(SWT.CURSOR_SIZEALL));
                change(view -> view.pan(now.x() - from.x(), now.y() - from.y()));
                grip = Optional.of(now);
            }
        } else {
            hover(event);
        }
    }

    private void hover(Event event) {
        Optional<Part> part = partAt(event);
        canvas.setCursor(
                part.filter(handler::isButton).isPresent() ? event.display.getSystemCursor(SWT.CURSOR_HAND) : null);
        if (part.isEmpty() || !part.equals(hovered)) {
            hovered = part;
            canvas.setToolTipText(part.map(handler::toolTip)
                    .map(LegacyActionTools::escapeMnemonics)
                    .orElse(null));
        }
    }

    private void release(Event event) {
        boolean click = grip.isPresent() && !dragging && event.button == 1;
        grip = Optional.empty();
        if (click) {
            handler.clicked(partAt(event));
        }
        hover(event);
    }

    private void wheel(Event event) {
        double notches = event.count / 3.0;
        if ((event.stateMask & SWT.MOD1) != 0) {
            change(view -> view.zoom(Math.pow(ZOOM_STEP, notches), event.x, event.y));
        } else if ((event.stateMask & SWT.SHIFT) != 0) {
            change(view -> view.pan(notches * PAN_STEP, 0));
        } else {
            change(view -> view.pan(0, notches * PAN_STEP));
        }
    }

    private void key(Event event) {
        change(view -> {
            switch (event.character == 0 ? event.keyCode : event.character) {
                case '+', '=' -> view.zoom(ZOOM_STEP);
                case '-' -> view.zoom(1 / ZOOM_STEP);
                case '0' -> view.fit();
                case '1' -> view.zoom(1 / view.scale());
                case SWT.ARROW_LEFT -> view.pan(PAN_STEP, 0);
                case SWT.ARROW_RIGHT -> view.pan(-PAN_STEP, 0);
                case SWT.ARROW_UP -> view.pan(0, PAN_STEP);
                case SWT.ARROW_DOWN -> view.pan(0, -PAN_STEP);
                default -> {
                    // Other keys are the token game's or the workbench's.
                }
            }
        });
    }
}
