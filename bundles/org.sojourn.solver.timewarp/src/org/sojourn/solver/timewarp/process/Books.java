package org.sojourn.solver.timewarp.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.process.Summary.Finding;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.unit.LocalState;
import org.sojourn.solver.timewarp.unit.Step;
import org.sojourn.solver.timewarp.unit.Stepper;

/** Reads the committed steps of a process's units during one order, and sums them up. */
final class Books {
    /** Of one unit. */
    private final class Page implements BiConsumer<LocalState, Step> {
        private final Ledger ledger;
        private final Inspector inspector;
        private long steps;

        Page(Ledger ledger, Inspector inspector) {
            this.ledger = ledger;
            this.inspector = inspector;
        }

        @Override
        public void accept(LocalState before, Step step) {
            steps++;
            stay(before, step.after().now().time());
            inspector.inspect(before, step);
            faulty |= inspector.hasFault();
            if (step instanceof Step.Fired firing) {
                ledger.fired(firing);
                firings[firing.event().effect()]++;
                events++;
                if (span.traced()) {
                    trace.add(new Summary.Firing(firing.event(), firing.binding()));
                }
            }
        }

        void stay(LocalState state, Moment until) {
            try {
                ledger.stay(state, until);
            } catch (ModelException e) {
                inspector.fault(state.now(), e.diagnostics());
            }
        }
    }

    private final Order.Span span;
    private final List<AtomicUnit> units;

    /** By unit; null for those of other processes. */
    private final Page[] pages;

    private final long[] firings;
    private final List<Finding> findings = new ArrayList<>();
    private final List<Summary.Firing> trace = new ArrayList<>();
    private long events;
    private boolean faulty;

    Books(Partition partition, Stepper stepper, List<AtomicUnit> units, Order.Span span) {
        this.span = span;
        this.units = units;
        this.pages = new Page[partition.plans().size()];
        this.firings = new long[partition.program().dependencies().effects().size()];
        Moment[] ends = IntStream.range(0, span.batches()).mapToObj(span::end).toArray(Moment[]::new);
        for (AtomicUnit unit : units) {
            LocalState state = unit.committed();
            Inspector inspector = new Inspector(partition, stepper, findings);
            inspector.fault(state.now(), state.faults());
            faulty |= inspector.hasFault();
            pages[unit.index()] = new Page(new Ledger(state.plan(), stepper, span.start(), ends), inspector);
        }
    }

    /** Gives the number of steps. */
    int commit(AtomicUnit unit, Stamp safe) {
        return unit.commit(safe, pages[unit.index()]);
    }

    boolean callForHalt() {
        return faulty || events > span.mostEvents();
    }

    /** @param reached up to where all is committed */
    Summary close(Moment reached, boolean halted, long undone, int mostHeld) {
        List<Summary.Account> accounts = new ArrayList<>();
        for (AtomicUnit unit : units) {
            Page page = pages[unit.index()];
            LocalState state = unit.committed();
            if (!page.inspector.hasFault()) {
                page.stay(state, reached);
                accounts.add(new Summary.Account(
                        unit.index(),
                        page.steps,
                        page.ledger.earned(),
                        state.values(),
                        state.waits(),
                        !state.next().isBefore(Stamp.NEVER)));
            }
        }
        return new Summary(halted, accounts, firings, findings, trace, undone, mostHeld);
    }
}
