package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Query;

/** The statistics of independent runs, from the mean outcome of each unit. */
final class RunMeans implements Evidence {
    private final double[][] units;
    private final long runs;
    private final Protocol protocol;
    private final List<Query> queries;
    private final Goal goal;
    private final double[] means;

    RunMeans(double[][] units, long runs, Protocol protocol, List<Query> queries, Goal goal) {
        this.units = units;
        this.runs = runs;
        this.protocol = protocol;
        this.queries = queries;
        this.goal = goal;
        this.means = IntStream.range(0, protocol.width())
                .mapToDouble(i -> Stream.of(units).mapToDouble(unit -> unit[i]).sum() / units.length)
                .toArray();
    }

    double[] means() {
        return means;
    }

    Spread spread(Combination combination, int offset) {
        return Spread.of(at(combination, offset));
    }

    private double[] at(Combination combination, int offset) {
        return Stream.of(units)
                .mapToDouble(unit -> combination.apply(unit, offset))
                .toArray();
    }

    @Override
    public double[] observations(Combination combination, int time) {
        return at(combination, protocol.offset(time));
    }

    @Override
    public double mean(int query, int time) {
        return means[protocol.offset(time) + query];
    }

    @Override
    public double halfWidth(Combination combination, int time) {
        return goal.quantile(units.length)
                * spread(combination, protocol.offset(time)).standardError();
    }

    @Override
    public boolean isExact(int query, int time) {
        return queries.get(query).reward().isConstant() && !protocol.mayNotEnd()
                || protocol.isExact(query, time, means);
    }

    @Override
    public double unseen() {
        return goal.unseen(runs);
    }

    @Override
    public Optional<Doubt> doubt(Combination combination, int time, double tolerance) {
        return protocol.doubt(this, combination, tolerance)
                .or(() -> unseen() > goal.error()
                        ? Optional.of(new Doubt("too few runs have been made to rule out a rare outcome", false))
                        : Optional.empty());
    }
}
