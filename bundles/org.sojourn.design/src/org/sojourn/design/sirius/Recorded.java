package org.sojourn.design.sirius;

import java.util.List;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;

/** A command that can undo whatever its work changes in or below one object. */
public final class Recorded extends AbstractCommand {
    private final Notifier scope;
    private final Runnable work;
    private ChangeDescription changes;

    public Recorded(String label, Notifier scope, Runnable work) {
        super(label);
        this.scope = scope;
        this.work = work;
    }

    @Override
    protected boolean prepare() {
        return true;
    }

    @Override
    public void execute() {
        ChangeRecorder recorder = new ChangeRecorder();
        recorder.setResolveProxies(false);
        recorder.beginRecording(List.of(scope));
        try {
            work.run();
        } finally {
            changes = recorder.endRecording();
            recorder.dispose();
        }
    }

    @Override
    public void undo() {
        changes.applyAndReverse();
    }

    @Override
    public void redo() {
        changes.applyAndReverse();
    }
}
