package org.sojourn.ui.diagram;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sojourn.model.support.UsageException;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.ui.paint.Painter;

/** A field on the canvas in which a label is typed. If the label is refused, the field stays open and says why. */
final class LabelEditor {
    private static final int LEAST_WIDTH = 200;
    private static final int SPARE_WIDTH = 40;

    private final DiagramCanvas canvas;
    private Consumer<Boolean> observer = open -> {};
    private Optional<Composite> box = Optional.empty();

    LabelEditor(DiagramCanvas canvas) {
        this.canvas = canvas;
    }

    /** It is told whether the field is open. */
    void observe(Consumer<Boolean> newObserver) {
        observer = newObserver;
    }

    /**
     * @param at the point of the diagram below which it opens; empty for the top of the canvas
     * @param selected the length of the beginning that typing replaces
     * @param accept takes a changed text, or throws a {@link UsageException}
     */
    void open(Optional<Point> at, String text, int selected, String hint, Consumer<String> accept) {
        close();
        Composite frame = new Composite(canvas.control(), SWT.BORDER);
        GridLayoutFactory.fillDefaults().margins(3, 3).spacing(0, 2).applyTo(frame);
        Text field = new Text(frame, SWT.SINGLE | SWT.BORDER);
        Label note = new Label(frame, SWT.WRAP);
        Stream.of(field, note).forEach(GridDataFactory.fillDefaults().grab(true, false)::applyTo);
        field.setText(text);
        BiConsumer<String, Ink> tell = (words, ink) -> {
            note.setText(LegacyActionTools.escapeMnemonics(words));
            note.setForeground(Painter.colour(Painter.paletteOf(canvas.control().getParent()), ink));
            ((GridData) note.getLayoutData()).exclude = words.isEmpty();
            place(frame, field, note, at);
        };
        Runnable commit = () -> {
            try {
                if (box.equals(Optional.of(frame)) && !field.getText().equals(text)) {
                    accept.accept(field.getText());
                }
                close(frame);
            } catch (UsageException refusal) {
                tell.accept("Not changed: " + refusal.getMessage() + ". Esc cancels.", Ink.WARNING);
            }
        };
        field.addListener(SWT.Modify, event -> tell.accept(hint, Ink.MUTED));
        field.addListener(SWT.DefaultSelection, event -> commit.run());
        field.addListener(SWT.FocusOut, event -> commit.run());
        field.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE) {
                event.doit = false;
                close();
            }
        });
        box = Optional.of(frame);
        observer.accept(true);
        tell.accept(hint, Ink.MUTED);
        field.setFocus();
        field.setSelection(0, selected);
    }

    private void place(Composite frame, Text field, Label note, Optional<Point> at) {
        Rectangle area = canvas.control().getClientArea();
        int wanted = Math.max(
                field.computeSize(SWT.DEFAULT, SWT.DEFAULT).x + SPARE_WIDTH,
                Math.min(2 * LEAST_WIDTH, note.computeSize(SWT.DEFAULT, SWT.DEFAULT).x + SPARE_WIDTH / 2));
        int width = Math.min(area.width - 4, Math.max(Math.max(LEAST_WIDTH, frame.getSize().x), wanted));
        ((GridData) note.getLayoutData()).widthHint = width - 10;
        int height = frame.computeSize(width, SWT.DEFAULT, true).y;
        Point anchor = at.map(canvas.viewport()::toScreen).orElse(new Point(area.width / 2.0, 0));
        frame.setBounds(
                (int) Math.max(0, Math.min(area.width - width, anchor.x() - LEAST_WIDTH / 2.0)),
                (int) Math.max(0, Math.min(area.height - height, anchor.y() + 10)),
                width,
                height);
        frame.layout(true);
    }

    void close() {
        box.ifPresent(this::close);
    }

    private void close(Composite frame) {
        if (box.equals(Optional.of(frame))) {
            box = Optional.empty();
            observer.accept(false);
            if (frame.getChildren()[0].isFocusControl()) {
                canvas.control().forceFocus();
            }
            // The field may be in the middle of handling an event.
            frame.setVisible(false);
            frame.getDisplay().asyncExec(frame::dispose);
        }
    }
}
