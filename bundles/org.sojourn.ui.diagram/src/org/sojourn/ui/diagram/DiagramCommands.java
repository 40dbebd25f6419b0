package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IActionBars;
import org.sojourn.ui.Icons;

/** The tool bar, the context menu and the game's keys of the Diagram view. */
final class DiagramCommands {
    private final DiagramView view;
    private final Command game;
    private final List<Command> needingDiagram = new ArrayList<>();

    DiagramCommands(DiagramView view, EditCommands edits) {
        this.view = view;
        DiagramCanvas canvas = view.canvas();
        game = Command.toggle("game", "Token Game", view::setPlaying)
                .explained("Token game: fire transitions by clicking them");
        List<Command> modes = List.of(
                game,
                Command.toggle("averages", "&Averages", view::setAveraging)
                        .explained("Show the long-run mean tokens and throughputs"));
        List<Command> zooms = List.of(
                Command.button("zoom-in", "Zoom &In", () -> canvas.change(port -> port.zoom(DiagramCanvas.ZOOM_STEP)))
                        .explained("Zoom in (+, or Ctrl and the wheel)"),
                Command.button(
                                "zoom-out",
                                "Zoom &Out",
                                () -> canvas.change(port -> port.zoom(1 / DiagramCanvas.ZOOM_STEP)))
                        .explained("Zoom out (-)"),
                Command.button("fit", "&Fit", () -> canvas.change(Viewport::fit))
                        .explained("Fit the diagram into the view (0)"));
        Command natural =
                Command.button("natural", "&Natural Size", () -> canvas.change(port -> port.zoom(1 / port.scale())));
        List<Command> exports = List.of(export("Export as &SVG...", ".svg"), export("Export as &PNG...", ".png"));
        Stream.of(zooms, List.of(natural), exports).forEach(needingDiagram::addAll);

        IActionBars bars = view.getViewSite().getActionBars();
        fill(bars.getToolBarManager(), List.of(modes, zooms));
        ((ActionContributionItem) bars.getToolBarManager().find("game"))
                .setMode(ActionContributionItem.MODE_FORCE_TEXT);
        Command replay = Command.button("replay", "&Replay a Log...", view.replays()::ask);
        replay.setImageDescriptor(Icons.named("replay"));
        fill(bars.getMenuManager(), List.of(List.of(replay), exports));
        MenuManager popup = new MenuManager();
        popup.setRemoveAllWhenShown(true);
        popup.addMenuListener(menu -> {
            view.pages().fill(menu);
            edits.fill(menu);
            fill(
                    menu,
                    List.of(
                            modes,
                            List.of(replay),
                            Stream.concat(zooms.stream(), Stream.of(natural)).toList(),
                            exports));
        });
        canvas.control().setMenu(popup.createContextMenu(canvas.control()));
        canvas.control().addDisposeListener(event -> popup.dispose());
        canvas.control().addListener(SWT.KeyDown, this::key);
        canvas.control().addListener(SWT.KeyDown, view.pages()::key);
    }

    private Command export(String text, String ending) {
        Command command = Command.button(
                "export" + ending,
                text,
                () -> view.drawing()
                        .ifPresent(drawing -> DiagramExport.ask(
                                view.picture().orElseThrow(),
                                drawing.document(),
                                ending,
                                view.getSite().getShell())));
        command.setImageDescriptor(Icons.named("export"));
        return command;
    }

    private static void fill(IContributionManager manager, List<List<Command>> groups) {
        for (List<Command> group : groups) {
            manager.add(new Separator());
            group.forEach(manager::add);
        }
    }

    private void key(Event event) {
        Player player = view.player();
        if (!view.isPlaying()) {
            return;
        } else if (event.character == ' ') {
            player.step();
        } else if (event.character == SWT.BS) {
            player.back();
        } else if (event.character == SWT.CR) {
            player.run(!player.isRunning());
        }
    }

    void refresh() {
        game.setChecked(view.isPlaying());
        needingDiagram.forEach(command -> command.setEnabled(view.drawing().isPresent()));
    }
}
