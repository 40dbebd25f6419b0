package org.sojourn.ui.diagram;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Ink;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.ui.paint.Painter;

/** The buttons, the clock and the history of the token game. */
final class GamePanel {
    private static final int[] SPEEDS = {1, 2, 4, 8, 15, 30, 120, 1000};
    private static final int MOST_MENU_ITEMS = 200;

    private final Player player;
    private final Composite panel;
    private final ToolBarManager tools = new ToolBarManager(SWT.FLAT | SWT.WRAP);
    private final Command reset;
    private final Command back;
    private final Command step;
    private final Command run;
    private final Command choose;
    private final Command deadlock;
    private final Label clock;
    private final Label remark;
    private final Table history;
    private final TokenTable tokens;
    private final Menu choices;

    GamePanel(Composite parent, Player player) {
        this.player = player;
        panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(4, 2)
                .spacing(6, 2)
                .applyTo(panel);
        reset = Command.button("reset", "Reset", player::reset).explained("Reset: forget the history and start anew");
        back = Command.button("back", "Back", player::back).explained("Go back one firing (Backspace)");
        step = Command.button("step", "Step", player::step).explained("Step: make the next firing (Space)");
        run = Command.toggle("run", "Run", player::run).explained("Run or pause (Enter)");
        choose = Command.button("fire", "Fire", () -> player.game().ifPresent(game -> offer(game.options())))
                .explained("Choose from all that is enabled");
        deadlock = Command.toggle("deadlock", "Deadlock", player::seekDeadlock)
                .explained("Find a shortest way to a deadlock, to replay it");
        List.of(reset, back, step, run, choose, deadlock).forEach(tools::add);
        GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(tools.createControl(panel));
        clock = new Label(panel, SWT.NONE);
        clock.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(60, SWT.DEFAULT)
                .applyTo(clock);
        addSpeed();
        history = addHistory();
        tokens = new TokenTable(panel);
        remark = new Label(panel, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .span(2, 1)
                .grab(true, false)
                .hint(100, SWT.DEFAULT)
                .applyTo(remark);
        choices = new Menu(panel);
        panel.addDisposeListener(event -> tools.dispose());
    }

    Control control() {
        return panel;
    }

    private void addSpeed() {
        Scale speed = new Scale(panel, SWT.HORIZONTAL);
        speed.setMaximum(SPEEDS.length - 1);
        speed.setPageIncrement(1);
        speed.setSelection(1);
        Runnable apply = () -> {
            player.setSpeed(SPEEDS[speed.getSelection()]);
            speed.setToolTipText("Run at up to " + Wording.count(SPEEDS[speed.getSelection()], "firing") + " a second");
        };
        speed.addListener(SWT.Selection, event -> apply.run());
        apply.run();
        GridDataFactory.swtDefaults().hint(90, SWT.DEFAULT).applyTo(speed);
    }

    private Table addHistory() {
        Composite frame = new Composite(panel, SWT.NONE);
        GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(100, 40).applyTo(frame);
        TableColumnLayout columns = new TableColumnLayout();
        frame.setLayout(columns);
        Table table = new Table(frame, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.SINGLE | SWT.BORDER);
        table.setHeaderVisible(true);
        tellCutCells(table);
        List<String> titles = List.of("#", "Time", "Fires", "Then");
        int[] widths = {42, 70, 80, 100};
        for (int i = 0; i < titles.size(); i++) {
            TableColumn column = new TableColumn(table, SWT.LEFT);
            column.setText(titles.get(i));
            columns.setColumnData(column, new ColumnWeightData(2 + i * i, widths[i]));
        }
        table.addListener(
                SWT.SetData,
                event -> player.game()
                        .filter(game -> event.index <= game.history().size())
                        .ifPresent(game -> fill((TableItem) event.item, event.index, game)));
        table.addListener(SWT.Selection, event -> {
            if (table.getSelectionIndex() >= 0) {
                player.goTo(table.getSelectionIndex());
            }
        });
        return table;
    }

    /** Bindings and tokens are often wider than their columns, so a row is told in full under the pointer. */
    static void tellCutCells(Table table) {
        table.addListener(
                SWT.MouseMove,
                event -> table.setToolTipText(Optional.ofNullable(table.getItem(new Point(event.x, event.y)))
                        .map(row -> IntStream.range(table.getColumnCount() - 2, table.getColumnCount())
                                .mapToObj(row::getText)
                                .collect(Collectors.joining("\n"))
                                .strip())
                        .map(LegacyActionTools::escapeMnemonics)
                        .orElse(null)));
    }

    private void fill(TableItem row, int position, TokenGame game) {
        if (position == 0) {
            row.setText(new String[] {"0", "0", "(start)", ""});
            return;
        }
        TokenGame.Firing firing = game.history().get(position - 1);
        row.setText(new String[] {
            String.valueOf(position),
            Wording.number(firing.time(), 4),
            firing.name() + (firing.inTurn() ? "" : " (out of turn)"),
            firing.change()
        });
        if (!firing.inTurn() || position > game.position()) {
            row.setForeground(Painter.colour(Painter.paletteOf(panel), firing.inTurn() ? Ink.GREY : Ink.WARNING));
        }
    }

    /** Fires the only way of an only option, and else lets the user pick. */
    void fireOrOffer(List<TokenGame.Option> options) {
        if (options.size() == 1 && ways(options.get(0)).isEmpty()) {
            player.fire(options.get(0));
        } else {
            offer(options);
        }
    }

    private List<TokenGame.Option> ways(TokenGame.Option option) {
        return player.game().map(game -> game.ways(option)).orElse(List.of());
    }

    /** Shows a menu at the pointer. The bindings and branches of several options are in submenus. */
    private void offer(List<TokenGame.Option> options) {
        player.run(false);
        Stream.of(choices.getItems()).forEach(MenuItem::dispose);
        for (TokenGame.Option option : inTurnFirst(options)) {
            List<TokenGame.Option> ways = ways(option);
            if (ways.isEmpty()) {
                addChoice(choices, describe(option), option);
                continue;
            }
            Menu menu = choices;
            if (options.size() > 1) {
                MenuItem item = new MenuItem(choices, SWT.CASCADE);
                item.setText(LegacyActionTools.escapeMnemonics(describe(option)));
                menu = new Menu(item);
                item.setMenu(menu);
            }
            addChoice(menu, option.name() + ", by chance", option);
            MenuItem line = new MenuItem(menu, SWT.SEPARATOR);
            inTurnFirst(ways).forEach(way -> addChoice(line.getParent(), describe(way), way));
        }
        choices.setVisible(true);
    }

    private static List<TokenGame.Option> inTurnFirst(List<TokenGame.Option> options) {
        return options.stream()
                .sorted(Comparator.comparing(option -> !option.inTurn()))
                .limit(MOST_MENU_ITEMS)
                .toList();
    }

    private void addChoice(Menu menu, String text, TokenGame.Option option) {
        MenuItem item = new MenuItem(menu, SWT.PUSH);
        item.setText(LegacyActionTools.escapeMnemonics(text));
        item.addListener(SWT.Selection, event -> player.fire(option));
    }

    static String describe(TokenGame.Option option) {
        return option.name()
                + (option.remaining().isPresent()
                        ? ", due in " + Wording.number(option.remaining().getAsDouble(), 4)
                        : "")
                + (option.inTurn() ? "" : " (out of turn)");
    }

    void refresh() {
        Optional<TokenGame> game = player.game();
        boolean alive = game.filter(played -> !played.options().isEmpty()).isPresent();
        int position = game.map(TokenGame::position).orElse(0);
        List.of(reset, deadlock).forEach(command -> command.setEnabled(game.isPresent()));
        List.of(step, run, choose).forEach(command -> command.setEnabled(alive));
        back.setEnabled(position > 0);
        run.setChecked(player.isRunning());
        run.showIcon(player.isRunning() ? "pause" : "run");
        deadlock.setChecked(player.isSearching());
        clock.setText(
                game.map(played -> "Time " + Wording.number(played.time(), 6)).orElse(""));
        Notice notice = player.notice();
        String text = LegacyActionTools.escapeMnemonics(notice.text());
        if (!text.equals(remark.getText())) {
            remark.setText(text);
            remark.setForeground(Painter.colour(Painter.paletteOf(panel), notice.warns() ? Ink.WARNING : Ink.MUTED));
            panel.layout();
        }
        history.setItemCount(game.map(played -> played.history().size() + 1).orElse(0));
        history.clearAll();
        history.setSelection(position);
        tokens.show(game.map(TokenGame::tokens).orElse(Map.of()));
    }
}
