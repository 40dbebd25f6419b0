package org.sojourn.cluster.message;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.cluster.wire.Wire;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Members;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Progress;

/** All that clients and workers say to each other. */
public sealed interface Message {
    Wire<Message> WIRE = new Wire<>(Message.class, Members.class);

    /** A client's first call. What a worker keeps for a client lasts until that leaves. */
    record Open(Parcel model, Task task) implements Message {}

    /** Points of the task that was opened. The answer is {@link Results}. */
    record Evaluate(PointEvaluator.Series series, int threads) implements Message {}

    record Results(List<PointResult> points) implements Message {}

    /** A round of a simulation. The answer is {@link Reports}. */
    record Turn(int simulation, Task task, List<Assignment> assignments) implements Message {}

    record Reports(Map<Integer, Progress> units) implements Message {}

    /**
     * Starts logical processes of Time Warp.
     *
     * @param routes by process, the node that takes its letters from this worker; empty for the worker's own
     */
    record Spawn(int simulation, Task task, List<Optional<String>> routes) implements Message {}

    /** Posted between logical processes and their coordinator. */
    record Letter(String client, int simulation, int receiver, byte[] text) implements Message {}

    /** Posted when a logical process has failed. */
    record Crash(int simulation, Refusal reason) implements Message {}

    /** Posted to the client when a letter to another worker could not be sent. */
    record Unreachable(String worker, String reason) implements Message {}

    /** The simulation is over. */
    record Dismiss(int simulation) implements Message {}

    record Done() implements Message {}

    /** The answer to what cannot be done, on this worker or any other. */
    record Refusal(List<Diagnostic> errors, boolean wrongUsage) implements Message {
        public static Refusal of(Throwable failure) {
            boolean wrongUsage = failure instanceof UsageException;
            String message = wrongUsage
                    ? failure.getMessage()
                    : "this is a fault in Sojourn; please report it with your model: " + failure;
            return new Refusal(
                    failure instanceof ModelException wrong
                            ? wrong.diagnostics()
                            : List.of(Diagnostic.error(Location.NOWHERE, message)),
                    wrongUsage);
        }

        public RuntimeException exception() {
            return wrongUsage ? new UsageException(errors.get(0).message()) : new ModelException(errors);
        }
    }
}
