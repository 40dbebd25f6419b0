package org.sojourn.ui.control;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;
import org.sojourn.control.Channel;
import org.sojourn.control.Connection;
import org.sojourn.control.ControlOptions;
import org.sojourn.control.ControlRequest;
import org.sojourn.control.link.MappingFile;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Document;
import org.sojourn.run.Limits;
import org.sojourn.ui.Buffers;
import org.sojourn.ui.diagram.Original;
import org.sojourn.ui.launch.AnalysisDelegate;
import org.sojourn.ui.launch.LaunchSettings;

/** Prepares a controller and runs it. Cancelling the job, or ending the workbench, stops it in good order. */
public final class ControlJob extends Job implements IWorkbenchListener {
    private static final int LONGEST_STOP_SECONDS = 5;
    private static Optional<ControlJob> latest = Optional.empty();

    private final ILaunchConfiguration configuration;
    private final LaunchSettings settings;
    private final ControlRun run = new ControlRun();
    private final CountDownLatch ended = new CountDownLatch(1);

    ControlJob(ILaunchConfiguration configuration) throws CoreException {
        super(configuration.getName());
        this.configuration = configuration;
        settings = LaunchSettings.of(configuration);
        addJobChangeListener(IJobChangeListener.onDone(event -> {
            run.end();
            refreshFiles();
        }));
    }

    static synchronized Optional<ControlJob> latest() {
        return latest;
    }

    /** False while another is active. */
    boolean becomeLatest() {
        synchronized (ControlJob.class) {
            boolean free = latest.filter(other -> other.run.isActive()).isEmpty();
            latest = free ? Optional.of(this) : latest;
            return free;
        }
    }

    ControlRun run() {
        return run;
    }

    ILaunchConfiguration configuration() {
        return configuration;
    }

    @Override
    protected void canceling() {
        run.stop();
    }

    @Override
    protected IStatus run(IProgressMonitor progress) {
        progress.beginTask("Controlling", IProgressMonitor.UNKNOWN);
        Thread onSignal = new Thread(this::stopAndWait);
        Runtime.getRuntime().addShutdownHook(onSignal);
        PlatformUI.getWorkbench().addWorkbenchListener(this);
        try {
            Limits.guard(Location.NOWHERE, () -> DeepStack.call(this::control));
        } catch (ModelException e) {
            run.tell(e.diagnostics());
        } catch (UsageException e) {
            run.tell(List.of(Diagnostic.error(Location.NOWHERE, e.getMessage())));
        } catch (RuntimeException | LinkageError e) {
            ILog.get().error("The run of " + getName() + " failed", e);
            run.tell(List.of(
                    Diagnostic.error(Location.NOWHERE, "this is a fault in Sojourn; the Error Log has the details")));
        } finally {
            ended.countDown();
            PlatformUI.getWorkbench().removeWorkbenchListener(this);
            forget(onSignal);
        }
        return Status.OK_STATUS;
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The process is ending, and that hook is what has stopped the run.
        }
    }

    private ControlRun control() {
        Checked<String> text = settings.source().text();
        Path file = settings.source().location().orElseThrow();
        settings.spreadsheet(file);
        Map<String, String> parameters = settings.allParameters(file);
        Document document = Buffers.parse(text.value(), file);
        run.tell(text.diagnostics());
        run.tell(document.diagnostics());
        ControlRequest.Prepared prepared = ControlVerb.request(settings.model(), parameters, settings.options())
                .prepare(document, file.getParent(), channels -> connections(file, channels));
        run.tell(prepared.warnings());
        Options options = new Options(settings.options());
        run.begin(new ControlRun.Setup(
                new Original(
                        file, text.value(), prepared.model().program().subject().name(), parameters),
                prepared.controller(),
                prepared.log(),
                options.get(ControlOptions.UNIT) / options.get(ControlOptions.SPEED)));
        prepared.controller().run();
        return run;
    }

    private List<Connection> connections(Path model, List<Channel> channels) {
        Optional<Checked<List<Connection>>> mapped = new Options(settings.options())
                .find(ControlOptions.MAP)
                .map(map -> MappingFile.read(model.resolveSibling(map), channels));
        mapped.map(Checked::diagnostics).ifPresent(run::tell);
        List<Connection> connections = mapped.map(Checked::value).orElse(List.of());
        run.expect(connections.stream().map(Connection::name).toList());
        return connections;
    }

    private void refreshFiles() {
        if (!PlatformUI.getWorkbench().isClosing()) {
            settings.source().inWorkspace().map(IFile::getProject).ifPresent(AnalysisDelegate::refresh);
        }
    }

    private void stopAndWait() {
        run.stop();
        try {
            ended.await(LONGEST_STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean preShutdown(IWorkbench workbench, boolean forced) {
        return true;
    }

    @Override
    public void postShutdown(IWorkbench workbench) {
        stopAndWait();
    }
}
