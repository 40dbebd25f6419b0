package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Query;
import org.sojourn.solver.simulation.crew.Plan;
import org.sojourn.solver.simulation.crew.Progress;

/** Independent runs of one protocol, made by a fixed number of units in rounds that grow. */
final class Replications implements Experiment {
    private static final int UNITS = 128;
    private static final double GROWTH = 1.2;

    private final Lab lab;
    private final List<Query> queries;
    private final Team team;
    private Protocol protocol;
    private long wanted;
    private Optional<RunMeans> latest = Optional.empty();
    private Optional<Diagnostic> givenUp = Optional.empty();

    /** @param length of the first runs, where the plan leaves that open; else 0 */
    Replications(Lab lab, Roster roster, Plan plan, double length) {
        this.lab = lab;
        this.queries = lab.queries(plan);
        this.protocol = lab.protocol(plan, length);
        this.team = roster.team(plan, UNITS, protocol.streams());
    }

    @Override
    public List<Query> queries() {
        return queries;
    }

    @Override
    public long advance(long allowed) {
        if (team.isBetweenRounds()) {
            wanted = (long) (wanted * GROWTH) + 1;
        }
        long used = team.advance(protocol.length(), wanted, allowed);
        List<Progress.Sums> units = team.observed(Progress.Sums.class);
        if (units.stream().anyMatch(Progress.Sums::endless)) {
            givenUp = Optional.of(protocol.giveUp(Runner.PATIENCE));
            latest = Optional.empty();
            return Runner.PATIENCE;
        }
        if (team.isBetweenRounds()) {
            double[][] means = units.stream()
                    .map(unit -> DoubleStream.of(unit.outcomes())
                            .map(sum -> sum / wanted)
                            .toArray())
                    .toArray(double[][]::new);
            latest = Optional.of(new RunMeans(means, wanted * UNITS, protocol, queries, lab.goal));
            protocol.revised(latest.get(), lab.goal).ifPresent(next -> {
                protocol = next;
                wanted = 0;
            });
        }
        return used;
    }

    @Override
    public boolean canAdvance() {
        return givenUp.isEmpty();
    }

    @Override
    public long effort() {
        return team.events() + 4 * wanted * UNITS;
    }

    @Override
    public Optional<Evidence> evidence() {
        return latest.map(Evidence.class::cast);
    }

    @Override
    public String method() {
        return "independent replications";
    }

    @Override
    public List<Map<Double, Double>> shares(int query, int time) {
        return latest.isEmpty() ? List.of() : team.shares(protocol.offset(time) + query);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>();
        givenUp.ifPresent(all::add);
        latest.ifPresent(runs -> all.addAll(protocol.diagnostics(runs.means())));
        team.observed(Progress.Sums.class).stream()
                .flatMap(unit -> unit.passedThrough().stream())
                .distinct()
                .forEach(query -> all.add(lab.program.queries().get(query).passedThrough()));
        return all;
    }
}
