package org.sojourn.ui.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.sojourn.edit.Kind;
import org.sojourn.edit.ModelClass;

/** The row of tools above the diagram. In a text without a model, it offers the classes of models. */
final class ToolPalette {
    private final ToolBar bar;
    private final ToolBarManager manager;
    private final DiagramView view;
    private final Map<Optional<Kind>, Command> tools = new HashMap<>();
    private List<?> offered = List.of();
    private Optional<Kind> tool = Optional.empty();

    ToolPalette(Composite parent, DiagramView view) {
        this.view = view;
        manager = new ToolBarManager(SWT.FLAT | SWT.WRAP | SWT.RIGHT);
        bar = manager.createControl(parent);
        GridDataFactory.fillDefaults()
                .span(2, 1)
                .grab(true, false)
                .hint(50, SWT.DEFAULT)
                .exclude(true)
                .applyTo(bar);
        bar.addDisposeListener(event -> manager.dispose());
    }

    /** Empty while the mouse selects and moves. */
    Optional<Kind> tool() {
        return tool;
    }

    void take(Optional<Kind> kind) {
        tool = kind;
        tools.forEach((own, command) -> command.setChecked(own.equals(kind)));
        view.toolChanged();
    }

    /** How to use the tool that is taken. */
    Optional<String> hint() {
        return tool.map(kind -> kind.title() + ": " + usage(kind) + ". Esc puts the tool away.");
    }

    private static String usage(Kind kind) {
        return switch (kind) {
            case SINK -> "click a station";
            case INFLOW, OUTFLOW -> "click a fluid place";
            case FLOW -> "drag between two fluid places, or between one and a transition";
            case INITIAL -> "click a state";
            case REGION, ENTRY_POINT, EXIT_POINT -> "click the state that is to have it";
            case CHOICE, JUNCTION, FORK, JOIN -> "click a transition to put it in, or a free spot";
            case PAGE -> "click where it is to be; a double click on it opens it";
            case INHIBITOR -> "drag from a place to a transition";
            case BRANCH -> "drag from a transition to each place among which it chooses";
            default -> kind.form() == Kind.Form.LINK ? "drag from one node to another" : "click where it is to be";
        };
    }

    void offerTools(List<Kind> kinds, DiagramEditor editor) {
        offer(kinds, () -> {
            addTool(Optional.empty(), "tools/select", "Select and move (Esc)");
            for (Kind.Form form : Kind.Form.values()) {
                manager.add(new Separator());
                kinds.stream().filter(kind -> kind.form() == form).forEach(kind -> add(kind, editor));
            }
        });
    }

    private void add(Kind kind, DiagramEditor editor) {
        if (kind.form() == Kind.Form.DECLARATION) {
            manager.add(Command.button(
                    icon(kind),
                    "New " + kind.title().toLowerCase(Locale.ROOT),
                    () -> editor.add(kind, view.selection().stream().findFirst(), Optional.empty())));
        } else {
            addTool(Optional.of(kind), icon(kind), kind.title());
        }
    }

    static String icon(Kind kind) {
        return "tools/"
                + (kind == Kind.ROUTE ? Kind.ARC : kind)
                        .name()
                        .toLowerCase(Locale.ROOT)
                        .replace('_', '-');
    }

    private void addTool(Optional<Kind> kind, String icon, String title) {
        Command command = Command.toggle(icon, title, on -> {
            take(kind.filter(any -> on));
            view.setFocus();
        });
        command.setChecked(kind.isEmpty());
        tools.put(kind, command);
        manager.add(command);
    }

    void offerClasses(DiagramEditor editor) {
        offer(
                List.of(ModelClass.values()),
                () -> Stream.of(ModelClass.values()).forEach(each -> {
                    manager.add(new Separator());
                    manager.add(Command.button(each.name(), each.title(), () -> editor.addModel(each)));
                }));
    }

    private void offer(List<?> entries, Runnable fill) {
        if (!entries.equals(offered)) {
            offered = entries;
            tool = Optional.empty();
            tools.clear();
            manager.removeAll();
            if (!entries.isEmpty()) {
                fill.run();
            }
            manager.update(true);
            bar.setVisible(!entries.isEmpty());
            ((GridData) bar.getLayoutData()).exclude = entries.isEmpty();
            bar.getParent().layout(true);
        }
    }
}
