package org.sojourn.solver.timewarp;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;
import org.sojourn.solver.simulation.SingleRun;
import org.sojourn.solver.simulation.WarpOptions;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.transport.Transport;

/** The method {@code time-warp} of {@code simulate}: one run, spread over logical processes (Zimmermann 2008, Sect. 9.1). */
public final class TimeWarp implements SingleRun.Source {
    private static final long WINDOW = 10_000;

    private final Function<Options, Transport> transport;

    /** On the threads of this machine. */
    public TimeWarp() {
        this.transport = options -> new Threads(options.threads());
    }

    public TimeWarp(Transport elsewhere) {
        this.transport = options -> elsewhere;
    }

    @Override
    public SingleRun start(
            Program program, long seed, Options options, SingleRun.Recorder recorder, BooleanSupplier stop) {
        refuseWhatNoUnitKnows(program);
        Partition partition = Partition.of(program);
        int window = (int)
                Math.min(Integer.MAX_VALUE, options.find(WarpOptions.WINDOW).orElse(WINDOW));
        return new Coordinator(
                partition,
                new Coordinator.Setup(seed, window, transport.apply(options), new Balancer(partition)),
                recorder,
                stop);
    }

    /** Why a program cannot be simulated in this way. */
    public static Optional<Diagnostic> obstacle(Program program) {
        try {
            WarpOptions.check(program);
            refuseWhatNoUnitKnows(program);
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(e.diagnostics().get(0));
        }
    }

    private static void refuseWhatNoUnitKnows(Program program) {
        for (RewardStructure reward : program.rewards()) {
            if (Stream.concat(Stream.of(reward.rate()), reward.impulses().values().stream())
                    .anyMatch(probe -> probe.term().reads().contains(program.deadSlot()))) {
                throw reward.subject()
                        .error(reward.subject()
                                + " reads 'dead', which no atomic unit of Time Warp can tell; use plain 'simulate'");
            }
        }
        Map<Integer, Term> weights = new HashMap<>();
        program.coloring()
                .ifPresent(coloring -> coloring.rules()
                        .forEach(rule -> weights.put(rule.variant(), rule.pace().term())));
        for (int v = 0; v < program.variants().size(); v++) {
            Variant variant = program.variants().get(v);
            if (variant.timing() instanceof Timing.Immediate
                    && weights.getOrDefault(v, variant.weight().term()).reads().contains(program.timeSlot())) {
                throw variant.subject()
                        .error("the weight of " + variant + " reads NOW, so that it could be enabled by any event"
                                + " anywhere, which Time Warp does not follow; use plain 'simulate'");
            }
        }
    }
}
