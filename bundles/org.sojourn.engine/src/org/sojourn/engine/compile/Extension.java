package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;

/** Makes a program with the same behaviour as another one, and more to observe. */
public final class Extension {
    private final Program base;
    private final Probes probes = new Probes();
    private final List<Query> queries;
    private int rewards;

    public Extension(Program base) {
        this.base = base;
        this.queries = new ArrayList<>(base.queries());
        this.rewards = base.rewards().size();
        base.probes().forEach(probe -> probes.of(probe.term()));
    }

    /** Only the extended program's kernel can read it. */
    public Probe observe(Term term) {
        return probes.of(term);
    }

    public Query ask(Query.Question question, Term rate, Map<Integer, Term> impulses, Subject subject) {
        Map<Integer, Probe> amounts = new TreeMap<>();
        impulses.forEach((variant, amount) -> amounts.put(variant, probes.of(amount)));
        queries.add(new Query(
                queries.size(), question, new RewardStructure(rewards++, probes.of(rate), amounts, subject), subject));
        return queries.get(queries.size() - 1);
    }

    /** @param measures those to report from now on */
    public Program build(List<Formula> measures) {
        base.requireUnfolded("a simulation with --rare or --control");

        return probes.link(
                        base.subject(),
                        base.parameters(),
                        base.variables(),
                        base.variants(),
                        new Measures(queries, measures, base.sides()))
                .with(base.fluid(), base.conflicts());
    }
}
