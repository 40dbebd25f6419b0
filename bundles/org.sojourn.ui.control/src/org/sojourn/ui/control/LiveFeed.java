package org.sojourn.ui.control;

import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.sojourn.ui.diagram.Live;

/** Passes a run on to the diagram and the Control view a few times a second, however fast the controller is. */
final class LiveFeed implements Runnable {
    private static final int FRAME_MILLIS = 80;

    private final ControlRun run;
    private final IWorkbenchPage page;
    private boolean introduced;

    LiveFeed(ControlRun run, IWorkbenchPage page) {
        this.run = run;
        this.page = page;
    }

    @Override
    public void run() {
        boolean active = run.isActive();
        run.setup().map(ControlRun.Setup::original).filter(any -> active).ifPresent(original -> {
            if (!introduced) {
                introduced = true;
                Live.begin(original, page);
            }
            run.snapshot().ifPresent(Live::show);
        });
        ControlView.refreshAll();
        if (active) {
            Display.getCurrent().timerExec(FRAME_MILLIS, this);
        } else {
            run.setup().ifPresent(ready -> Live.end(ready.original()));
        }
    }
}
