package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Dependencies;

/** The tables that all runs of a coloured program share: which bindings a change of the state, not of the tokens, can affect. */
final class TokenWiring {
    final Coloring coloring;
    final Coloring.Addition[][] additions;

    /** By effect: the rules whose servers have to look again. */
    final int[][][] affectedRules;

    /** By effect: the joins in which each binding has to be looked at again. */
    final int[][][] affectedJoins;

    final int[] ruleOfJoin;
    final int[] positionOfJoin;

    TokenWiring(Coloring coloring, Dependencies dependencies) {
        this.coloring = coloring;
        additions = coloring.additions().stream()
                .map(list -> list.toArray(Coloring.Addition[]::new))
                .toArray(Coloring.Addition[][]::new);
        List<Set<Integer>> ruleReads = new ArrayList<>();
        List<Set<Integer>> joinReads = new ArrayList<>();
        IntStream.Builder rules = IntStream.builder();
        IntStream.Builder positions = IntStream.builder();
        for (Coloring.Rule rule : coloring.rules()) {
            for (int j = 0; j < rule.joins().size(); j++) {
                Set<Integer> reads = rule.joins()
                        .get(j)
                        .degree()
                        .map(degree -> degree.term().reads())
                        .orElseGet(TreeSet::new);
                if (rule.infinite() && rule.paceIsBound()) {
                    reads.addAll(rule.pace().term().reads());
                }
                joinReads.add(reads);
                rules.add(ruleReads.size());
                positions.add(j);
            }
            Set<Integer> reads = rule.gate().term().reads();
            reads.addAll(rule.pace().term().reads());
            ruleReads.add(reads);
        }
        affectedRules = dependencies.affected(dependencies.readers(ruleReads));
        affectedJoins = dependencies.affected(dependencies.readers(joinReads));
        ruleOfJoin = rules.build().toArray();
        positionOfJoin = positions.build().toArray();
    }
}
