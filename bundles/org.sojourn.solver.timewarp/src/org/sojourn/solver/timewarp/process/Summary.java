package org.sojourn.solver.timewarp.process;

import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;
import org.sojourn.solver.timewarp.unit.Event;

/**
 * The committed history of a logical process since its order.
 *
 * @param halted whether a fault or the limit of events has ended the run before the batches did
 * @param firings by the index of an effect
 * @param trace in no order; empty unless it was asked for
 * @param undone how many steps were rolled back
 * @param mostHeld the most steps that were uncommitted at once
 */
public record Summary(
        boolean halted,
        List<Account> accounts,
        long[] firings,
        List<Finding> findings,
        List<Firing> trace,
        long undone,
        int mostHeld) {

    /**
     * Of one unit.
     *
     * @param steps its firings and those that it has heard of
     * @param earned by batch, and within each by column
     * @param values of its variables at the end
     * @param waits by activity
     * @param idle whether it plans no firing
     */
    public record Account(int unit, long steps, double[] earned, long[] values, double[] waits, boolean idle) {}

    /** A fault, which ends the run, or a warning. */
    public record Finding(Kind kind, Stamp stamp, Location location, String message) {
        public enum Kind {
            FAULT,
            CONFUSION,
            NEAR_TIE
        }

        public Diagnostic diagnostic() {
            return kind == Kind.FAULT ? Diagnostic.error(location, message) : Diagnostic.warning(location, message);
        }
    }

    /** An event with the tokens that it has bound. */
    public record Firing(Event event, long[] binding) {}

    byte[] message() {
        Encoder out = new Encoder().flag(halted);
        out.list(
                accounts,
                (account, same) -> out.integer(account.unit)
                        .word(account.steps)
                        .reals(account.earned)
                        .words(account.values)
                        .reals(account.waits)
                        .flag(account.idle));
        out.words(firings).list(findings, (finding, same) -> {
            finding.stamp.write(out.tag(finding.kind));
            out.text(finding.location.file()).integer(finding.location.line()).integer(finding.location.column());
            out.text(finding.message);
        });
        out.list(trace, (firing, same) -> {
            firing.event.write(out);
            out.words(firing.binding);
        });
        return out.word(undone).integer(mostHeld).take();
    }

    public static Summary read(Decoder in) {
        return new Summary(
                in.flag(),
                in.list(same -> new Account(in.integer(), in.word(), in.reals(), in.words(), in.reals(), in.flag())),
                in.words(),
                in.list(same -> new Finding(
                        in.tag(List.of(Finding.Kind.values())),
                        Stamp.read(in),
                        new Location(in.text(), in.integer(), in.integer()),
                        in.text())),
                in.list(same -> new Firing(Event.read(in), in.words())),
                in.word(),
                in.integer());
    }
}
