package org.sojourn.ui.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The runs since the workbench was started. Any thread may use it, and listeners are called on any thread. */
public final class ResultStore {
    public static final ResultStore INSTANCE = new ResultStore();

    private final List<Run> runs = new CopyOnWriteArrayList<>();
    private final List<Consumer<Run>> listeners = new CopyOnWriteArrayList<>();

    private ResultStore() {}

    /** The newest first. */
    public List<Run> runs() {
        return List.copyOf(runs);
    }

    /** The newest run of a model that has ended with findings. */
    public Optional<Run> latest(Path file, String model) {
        return runs.stream()
                .filter(run -> !run.isRunning() && run.file().equals(file))
                .filter(run -> run.outcome()
                        .findings()
                        .filter(found -> found.model().equals(model))
                        .isPresent())
                .findFirst();
    }

    public void add(Run run) {
        runs.add(0, run);
        tell(run);
    }

    public void update(Run run, Run.Outcome outcome) {
        run.update(outcome);
        tell(run);
    }

    /** Stops it too. */
    public void remove(Run run) {
        run.cancel();
        runs.remove(run);
        tell(run);
    }

    /** The listener is given each run that was added, has changed or was removed. */
    public void addListener(Consumer<Run> listener) {
        listeners.add(listener);
    }

    public void removeListener(Consumer<Run> listener) {
        listeners.remove(listener);
    }

    private void tell(Run run) {
        listeners.forEach(listener -> listener.accept(run));
    }
}
