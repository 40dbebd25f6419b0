package org.sojourn.api;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.program.Conflict;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.UsageException;

/** An analysis with a supplied rule in place of the model's conflict rules. */
record RuledAnalysis(Analysis plain, ConflictRule rule) implements Analysis {
    @Override
    public String name() {
        return plain.name();
    }

    @Override
    public String description() {
        return plain.description();
    }

    @Override
    public List<Option<?>> options() {
        return plain.options();
    }

    @Override
    public List<Side> sides(Options options, Supplier<List<String>> stateNames) {
        return plain.sides(options, stateNames);
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return program.conflicts().isEmpty()
                ? Optional.of(Diagnostic.error(
                        program.subject().location(),
                        "the conflict rule has nothing to decide: the model has no holding transition, and"
                                + " no 'conflicts ... among'"))
                : plain.obstacle(ruled(program));
    }

    @Override
    public Report run(Program program, Options options, Monitor monitor) {
        return plain.run(ruled(program), options, monitor);
    }

    private Program ruled(Program program) {
        return program.with(
                program.fluid(),
                program.conflicts().stream()
                        .map(conflict -> new Conflict(
                                conflict.subject(), conflict.policy(), conflict.variants(), Optional.of(this::choose)))
                        .toList());
    }

    private Conflict.Claim choose(List<Conflict.Claim> claims, double time, DoubleSupplier random) {
        List<ConflictRule.Contender> contenders = claims.stream()
                .map(claim -> new ConflictRule.Contender(
                        Fluids.started(claim.name()), claim.priority(), claim.weight(), claim.waiting()))
                .toList();
        ConflictRule.Contender chosen = rule.choose(new ConflictRule.Conflict(contenders, time, random));
        if (chosen == null || !contenders.contains(chosen)) {
            throw new UsageException("the conflict rule chose " + chosen + ", which is none of " + contenders);
        }
        return claims.get(contenders.indexOf(chosen));
    }
}
