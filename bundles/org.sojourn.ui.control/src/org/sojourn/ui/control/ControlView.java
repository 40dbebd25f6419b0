package org.sojourn.ui.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.sojourn.ui.Icons;
import org.sojourn.ui.diagram.Live;

/** The latest controlled run: how its connections stand, its inputs to give by hand, its outputs and its events. */
public final class ControlView extends ViewPart {
    public static final String ID = "org.sojourn.ui.control.view";

    private static final List<ControlView> OPEN = new ArrayList<>();

    private final List<Action> needingEnd = new ArrayList<>();
    private Composite frame;
    private StatusLine status;
    private InputPanel inputs;
    private OutputTable outputs;
    private EventTable events;
    private Action stop;
    private Action replay;
    private Optional<ControlRun> shown = Optional.empty();
    private long shownChanges;

    /** Call it on the UI thread. */
    static void reveal(ControlJob job) {
        IWorkbenchWindow window = Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
                .orElseGet(() -> PlatformUI.getWorkbench().getWorkbenchWindows()[0]);
        try {
            window.getActivePage().showView(ID, null, IWorkbenchPage.VIEW_VISIBLE);
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
        }
        new LiveFeed(job.run(), window.getActivePage()).run();
    }

    static void refreshAll() {
        OPEN.forEach(ControlView::refresh);
    }

    @Override
    public void createPartControl(Composite parent) {
        frame = parent;
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        status = new StatusLine(parent);
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        inputs = new InputPanel(sash);
        outputs = new OutputTable(sash);
        events = new EventTable(sash, getSite().getPage());
        sash.setWeights(5, 5, 9);
        stop = button("Stop", "cancel", "Send the outputs for stopping, and stop", ControlJob::cancel);
        replay = button(
                "Replay",
                "replay",
                "Go through this run's log in the token game",
                job -> job.run()
                        .setup()
                        .ifPresent(setup -> Live.replay(setup.log(), getSite().getPage())));
        needingEnd.add(button(
                "Start Again",
                "run",
                "Start this configuration again",
                job -> DebugUITools.launch(job.configuration(), ILaunchManager.RUN_MODE)));
        needingEnd.add(button(
                "Settings...",
                "options",
                "Change the plant, the mapping, the time unit or the speed",
                job -> DebugUITools.openLaunchConfigurationDialog(
                        getSite().getShell(), job.configuration(), IDebugUIConstants.ID_RUN_LAUNCH_GROUP, null)));
        OPEN.add(this);
        refresh();
    }

    private Action button(String text, String icon, String toolTip, Consumer<ControlJob> work) {
        Action action = new Action(text, Icons.named(icon)) {
            @Override
            public void run() {
                ControlJob.latest().ifPresent(work);
            }
        };
        action.setId(icon);
        action.setToolTipText(toolTip);
        ActionContributionItem item = new ActionContributionItem(action);
        item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
        IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
        tools.add(item);
        return action;
    }

    private void refresh() {
        Optional<ControlJob> job = ControlJob.latest();
        Optional<ControlRun> run = job.map(ControlJob::run);
        boolean ended = run.filter(found -> !found.isActive()).isPresent();
        stop.setEnabled(run.isPresent() && !ended);
        replay.setEnabled(ended && run.flatMap(ControlRun::snapshot).isPresent());
        needingEnd.forEach(action -> action.setEnabled(ended));
        job.ifPresent(status::show);
        run.filter(found -> !run.equals(shown) || found.changes() != shownChanges)
                .ifPresent(found -> {
                    shown = run;
                    shownChanges = found.changes();
                    inputs.show(found);
                    outputs.show(found);
                    events.show(found);
                });
    }

    @Override
    public void setFocus() {
        // Not a button, which a stray key would press.
        frame.forceFocus();
    }

    @Override
    public void dispose() {
        OPEN.remove(this);
        super.dispose();
    }
}
