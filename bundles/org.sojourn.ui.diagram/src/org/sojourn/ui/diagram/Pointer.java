package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.sojourn.picture.Point;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.notation.View;

/** What the mouse does in the Diagram view: it fires in the token game, draws with a tool, and else selects. */
record Pointer(
        DiagramView view,
        DiagramEditor editor,
        Gestures gestures,
        ToolPalette palette,
        GamePanel gamePanel,
        Overlay overlay,
        EditorLink link)
        implements DiagramCanvas.Handler {
    private static final int LONGEST_TOOL_TIP = 400;

    private List<TokenGame.Option> optionsAt(Optional<Part> part) {
        return part.map(view.player()::optionsAt).orElse(List.of());
    }

    @Override
    public void clicked(Point point, Optional<Part> part, boolean extending) {
        List<TokenGame.Option> options = optionsAt(part);
        if (!options.isEmpty()) {
            gamePanel.fireOrOffer(options);
        } else if (extending) {
            List<String> selected = new ArrayList<>(view.selected());
            part.map(Part::id).filter(id -> !selected.remove(id)).ifPresent(selected::add);
            view.select(List.copyOf(selected));
        } else if (!gestures.click(point, part)) {
            select(part);
        }
    }

    private void select(Optional<Part> part) {
        view.currentDrawing()
                .flatMap(shown -> part.flatMap(shown.source()::spanOf))
                .ifPresent(link::select);
        view.select(part.stream().map(Part::id).toList());
    }

    @Override
    public void aimed(Optional<Part> part) {
        view.pages().aim(part);
        if (part.map(Part::id).filter(view.selected()::contains).isEmpty()) {
            select(part);
        }
    }

    @Override
    public boolean doubleClicked(Optional<Part> part) {
        if (optionsAt(part).isEmpty() && part.filter(view.pages()::open).isPresent()) {
            gestures.reset();
        } else if (view.isPlaying() && part.isPresent()) {
            return false;
        } else if (part.isEmpty()) {
            view.canvas().change(Viewport::fit);
        } else if (editor.model().isPresent()) {
            gestures.reset();
            editor.editLabel(part.get().element());
        } else {
            link.activate();
        }
        return true;
    }

    @Override
    public Optional<Gesture> dragged(Point start, Optional<Part> part, boolean extending) {
        return gestures.drag(start, part, extending);
    }

    @Override
    public int hovered(Point point, Optional<Part> part) {
        gestures.hover(point);
        return !optionsAt(part).isEmpty()
                ? SWT.CURSOR_HAND
                : gestures.draws(point) ? SWT.CURSOR_CROSS : SWT.CURSOR_ARROW;
    }

    @Override
    public void escaped(boolean dragging) {
        palette.take(gestures.cancel() || dragging ? palette.tool() : Optional.empty());
    }

    @Override
    public String toolTip(Part part) {
        Stream<String> declaration = view
                .drawing()
                .filter(any -> palette.tool().isEmpty())
                .flatMap(shown -> shown.source().textOf(part))
                .filter(text -> !text.startsWith("<"))
                .stream();
        Stream<String> clocks = optionsAt(Optional.of(part)).stream()
                .limit(1)
                .map(option -> "Click to fire " + GamePanel.describe(option));
        Stream<String> page = View.pageOf(part)
                .filter(any -> optionsAt(Optional.of(part)).isEmpty())
                .map(path -> "Double-click to open " + path)
                .stream();
        return Stream.of(declaration, overlay.details(part).stream(), clocks, page)
                .flatMap(lines -> lines)
                .map(line -> Caption.cut(line, LONGEST_TOOL_TIP))
                .collect(Collectors.joining("\n"));
    }
}
