package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

/** Paints a diagram, and turns the mouse and the keys into zooming, panning, clicks and drags. */
public final class DiagramCanvas {
    static final double ZOOM_STEP = 1.25;
    private static final int PAN_STEP = 48;
    /** The pointer may slip by so many pixels, and still click. */
    private static final int SLIP = 4;

    /** Gives clicks their meaning. */
    interface Handler {
        /** @param part empty for the background */
        void clicked(Point point, Optional<Part> part, boolean extending);

        /** Before the context menu opens. */
        void aimed(Optional<Part> part);

        /** @return false if the second click is to count as one of its own */
        boolean doubleClicked(Optional<Part> part);

        /** @return empty to pan */
        Optional<Gesture> dragged(Point start, Optional<Part> part, boolean extending);

        /** @return SWT's number of the cursor to show */
        int hovered(Point point, Optional<Part> part);

        /** @param dragging whether it has stopped a drag */
        void escaped(boolean dragging);

        String toolTip(Part part);
    }

    private final Canvas canvas;

    private final Viewport viewport = new Viewport();
    private Handler handler;
    private Optional<Diagram> diagram = Optional.empty();
    private List<Shape> shapes = List.of();
    private String placeholder = "";
    private Optional<Part> hovered = Optional.empty();
    private Optional<Point> grip = Optional.empty();
    private boolean dragging;
    private Optional<Gesture> gesture = Optional.empty();
    private List<Shape> feedback = List.of();

    DiagramCanvas(Composite parent) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
        canvas.addListener(SWT.Paint, this::paint);
        canvas.addListener(SWT.Resize, event -> change(view -> view.resize(canvas.getSize().x, canvas.getSize().y)));
    }

    /** Starts to listen to the mouse and the keys. */
    void handle(Handler meaning) {
        handler = meaning;
        canvas.addListener(SWT.MouseDown, this::press);
        canvas.addListener(SWT.MouseMove, this::move);
        canvas.addListener(SWT.MouseUp, this::release);
        canvas.addListener(SWT.MouseDoubleClick, event -> {
            if (event.button == 1 && handler.doubleClicked(partAt(event))) {
                grip = Optional.empty();
            }
        });
        canvas.addListener(SWT.MenuDetect, event -> {
            if (event.detail == SWT.MENU_MOUSE) {
                var at = canvas.toControl(event.x, event.y);
                handler.aimed(partAt(viewport.toDiagram(at.x, at.y)));
            }
        });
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

    /** Paints a diagram for the time of a drag. */
    void preview(Diagram shown, Decoration decoration) {
        shapes = shown.picture(decoration).shapes();
        canvas.redraw();
    }

    /** Paints handles and guides over the diagram. */
    void feedback(List<Shape> marks) {
        if (!marks.equals(feedback)) {
            feedback = marks;
            canvas.redraw();
        }
    }

    /** How near to a part the pointer has to be, in the diagram's units. */
    double tolerance() {
        return Math.max(5, SLIP / viewport.scale());
    }

    /** Shows a sentence in place of a diagram. */
    void clear(String sentence) {
        diagram = Optional.empty();
        shapes = List.of();
        placeholder = sentence;
        change(Viewport::fit);
    }

    /** Shows a sentence where a diagram is about to be drawn. */
    void invite(String sentence) {
        clear(sentence);
        change(Viewport::start);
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
        if (!shapes.isEmpty()) {
            Painter.paint(
                    event.gc,
                    Stream.concat(shapes.stream(), feedback.stream()).toList(),
                    palette,
                    viewport.origin(),
                    viewport.scale());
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

    private Point point(Event event) {
        return viewport.toDiagram(event.x, event.y);
    }

    private Optional<Part> partAt(Event event) {
        return partAt(point(event));
    }

    private Optional<Part> partAt(Point point) {
        return diagram.flatMap(shown -> shown.partAt(point, tolerance()));
    }

    private static boolean extendsSelection(Event event) {
        return (event.stateMask & (SWT.SHIFT | SWT.MOD1)) != 0;
    }

    private void press(Event event) {
        canvas.forceFocus();
        canvas.setToolTipText(null);
        grip = event.button <= 2 ? Optional.of(new Point(event.x, event.y)) : Optional.empty();
        dragging = false;
    }

    private void move(Event event) {
        Point now = new Point(event.x, event.y);
        if (grip.isEmpty() || (event.stateMask & SWT.BUTTON_MASK) == 0) {
            hover(event);
            return;
        }
        Point from = grip.get();
        if (!dragging && from.distanceTo(now) > SLIP) {
            dragging = true;
            Point start = viewport.toDiagram(from.x(), from.y());
            gesture = (event.stateMask & SWT.BUTTON1) == 0
                    ? Optional.empty()
                    : handler.dragged(start, partAt(start), extendsSelection(event));
        }
        if (gesture.isPresent()) {
            gesture.get().moveTo(point(event));
        } else if (dragging) {
            canvas.setCursor(event.display.getSystemCursor(SWT.CURSOR_SIZEALL));
            change(view -> view.pan(now.x() - from.x(), now.y() - from.y()));
            grip = Optional.of(now);
        }
    }

    private void hover(Event event) {
        Optional<Part> part = partAt(event);
        canvas.setCursor(event.display.getSystemCursor(handler.hovered(point(event), part)));
        if (part.isEmpty() || !part.equals(hovered)) {
            hovered = part;
            canvas.setToolTipText(part.map(handler::toolTip)
                    .map(LegacyActionTools::escapeMnemonics)
                    .orElse(null));
        }
    }

    private void release(Event event) {
        boolean click = grip.isPresent() && !dragging && event.button == 1;
        Optional<Gesture> finished = gesture;
        grip = Optional.empty();
        gesture = Optional.empty();
        if (click) {
            handler.clicked(point(event), partAt(event), extendsSelection(event));
        }
        finished.ifPresent(drag -> drag.finishAt(point(event)));
        canvas.setCursor(event.display.getSystemCursor(handler.hovered(point(event), partAt(event))));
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
        if (event.character == SWT.ESC) {
            boolean stopped = gesture.isPresent();
            grip = Optional.empty();
            gesture = Optional.empty();
            handler.escaped(stopped);
        }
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
