package org.sojourn.ui.launch.results;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.sojourn.ui.Icons;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;

/** The Results view's tool bar and context menu. */
final class ResultActions {
    private interface Use {
        void on(ILaunchConfiguration configuration) throws CoreException;
    }

    private final ResultsView view;
    private final Map<IAction, BooleanSupplier> conditions = new LinkedHashMap<>();

    ResultActions(ResultsView view, Control runList) {
        this.view = view;
        IActionBars bars = view.getViewSite().getActionBars();
        IToolBarManager bar = bars.getToolBarManager();
        MenuManager menu = new MenuManager();
        for (IAction action : nextSteps()) {
            bar.add(labelled(action));
            bar.add(new Separator());
            menu.add(action);
        }
        bar.add(labelled(exports(menu)));
        bar.add(new Separator());
        menu.add(new Separator());
        IAction remove = action(
                "Remove",
                "remove",
                () -> !view.selection().isEmpty(),
                () -> view.selection().forEach(ResultStore.INSTANCE::remove));
        for (IAction action : List.of(
                action(
                        "Run Again",
                        "run",
                        () -> only().isPresent(),
                        () -> withConfiguration(base -> launch(FollowUp.asItRan(base, only().orElseThrow())))),
                action(
                        "Cancel",
                        "cancel",
                        () -> view.selection().stream().anyMatch(Run::isRunning),
                        () -> view.selection().forEach(Run::cancel)),
                remove)) {
            bar.add(action);
            menu.add(action);
        }
        menu.add(action(
                "Open Model",
                "model",
                () -> only().filter(run -> Files.isRegularFile(run.file())).isPresent(),
                () -> ModelEditors.open(
                        view.getSite().getPage(), only().orElseThrow().file(), 0)));
        runList.setMenu(menu.createContextMenu(runList));
        bars.setGlobalActionHandler(ActionFactory.DELETE.getId(), remove);
        bars.setGlobalActionHandler(ActionFactory.COPY.getId(), action("Copy", "export", () -> true, view::copy));
    }

    private List<IAction> nextSteps() {
        List<IAction> steps = new ArrayList<>();
        for (FollowUp next : FollowUp.values()) {
            IAction action = action(
                    next.label,
                    next == FollowUp.OVER_TIME ? "over-time" : "distribution",
                    () -> only().flatMap(next::optionOf).isPresent(),
                    () -> follow(next));
            action.setToolTipText(next.purpose);
            steps.add(action);
        }
        IAction change = action("Change...", "options", () -> only().isPresent(), () -> withConfiguration(this::edit));
        change.setToolTipText("Change parameters or options, and run again");
        IAction compare = action(
                "Compare",
                "compare",
                () -> only().flatMap(ResultActions::earlier).isPresent(),
                this::compare);
        compare.setToolTipText("Compare with the run before it. To compare others, select them in the list.");
        steps.addAll(List.of(change, compare));
        return steps;
    }

    private IAction exports(MenuManager contextMenu) {
        MenuManager submenu = new MenuManager("Export", Icons.named("export"), null);
        MenuManager dropDown = new MenuManager();
        for (Export form : Export.values()) {
            IAction action = action(
                    form.label,
                    "export",
                    () -> form.appliesTo(view.shown()),
                    () -> form.ask(view.shown(), view.selection().get(0), shell()));
            action.setImageDescriptor(null);
            submenu.add(action);
            dropDown.add(action);
        }
        contextMenu.add(submenu);
        return action(
                "Export",
                "export",
                () -> !view.shown().runs().isEmpty(),
                () -> dropDown.createContextMenu(shell()).setVisible(true));
    }

    private IAction action(String label, String icon, BooleanSupplier condition, Runnable work) {
        IAction action = new Action(label, Icons.named(icon)) {
            @Override
            public void run() {
                work.run();
            }
        };
        conditions.put(action, condition);
        return action;
    }

    private static IContributionItem labelled(IAction action) {
        ActionContributionItem item = new ActionContributionItem(action);
        item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
        return item;
    }

    void update() {
        conditions.forEach((action, condition) -> action.setEnabled(condition.getAsBoolean()));
    }

    private Optional<Run> only() {
        return Optional.of(view.selection()).filter(runs -> runs.size() == 1).map(runs -> runs.get(0));
    }

    /** The nearest earlier run with findings, of the same file if there is one. */
    private static Optional<Run> earlier(Run run) {
        return ResultStore.INSTANCE.runs().stream()
                .dropWhile(each -> each != run)
                .skip(1)
                .filter(each -> each.outcome().findings().isPresent()
                        && run.outcome().findings().isPresent())
                .min(Comparator.comparing(each -> !each.file().equals(run.file())));
    }

    private void compare() {
        only().ifPresent(run -> earlier(run).ifPresent(other -> view.select(List.of(other, run))));
    }

    private void follow(FollowUp next) {
        Run run = only().orElseThrow();
        withConfiguration(base -> {
            Optional<String> value = next.ask(run, shell());
            if (value.isPresent()) {
                launch(next.vary(FollowUp.asItRan(base, run), value.get()));
            }
        });
    }

    private static void launch(ILaunchConfiguration configuration) {
        DebugUITools.launch(configuration, ILaunchManager.RUN_MODE);
    }

    private void edit(ILaunchConfiguration configuration) {
        DebugUITools.openLaunchConfigurationDialog(shell(), configuration, IDebugUIConstants.ID_RUN_LAUNCH_GROUP, null);
    }

    private void withConfiguration(Use use) {
        Run run = only().orElseThrow();
        try {
            use.on(FollowUp.configurationOf(run)
                    .orElseThrow(() -> new CoreException(Status.error(
                            "The launch configuration “" + run.name() + "” has been renamed or deleted."))));
        } catch (CoreException e) {
            MessageDialog.openError(shell(), "Sojourn", e.getMessage());
        }
    }

    private Shell shell() {
        return view.getSite().getShell();
    }
}
