package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.BindingTerm;
import org.sojourn.model.sdes.FiringMean;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.Impulse;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.Reward;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Splits measures into reward structures, the queries on them, and the formulas that combine the answers. */
final class MeasureBuilder {
    private final Scope scope;
    private final Probes probes;
    private final Function<NamedElement, Subject> subjects;
    private final List<VariantBuilder.Built> variants;
    private final Map<EventSource, List<Integer>> variantsOfAction = new HashMap<>();
    private final Map<Integer, Term> tangibleValues = new HashMap<>();
    private final Map<List<Object>, RewardStructure> rewards = new LinkedHashMap<>();
    private final Map<List<Object>, Query> queries = new LinkedHashMap<>();
    private final Map<Measure, Term> formulas = new HashMap<>();

    MeasureBuilder(
            Scope scope,
            Probes probes,
            Function<NamedElement, Subject> subjects,
            List<VariantBuilder.Built> variants,
            List<Variable> variables,
            Set<Integer> moving) {
        this.scope = scope;
        this.probes = probes;
        this.subjects = subjects;
        this.variants = variants;
        for (int slot = 0; slot < variables.size(); slot++) {
            tangibleValues.put(
                    slot,
                    new Term.Constant(
                            variables.get(slot).kind(), variables.get(slot).initial()));
        }
        for (int v = 0; v < variants.size(); v++) {
            Variant variant = variants.get(v).variant();
            variant.effects().forEach(effect -> effect.updates().keySet().forEach(tangibleValues::remove));
            if (!variant.internal()) {
                variantsOfAction
                        .computeIfAbsent(variants.get(v).action(), action -> new ArrayList<>())
                        .add(v);
                if (variants.get(v).action().eContainer() instanceof Action owner) {
                    variantsOfAction
                            .computeIfAbsent(owner, action -> new ArrayList<>())
                            .add(v);
                }
            }
        }
        tangibleValues.keySet().removeAll(moving);
        variants.forEach(this::findEmptied);
    }

    /**
     * A count whose one token is enough for an immediate variant is 0 whenever time passes. Knowing that, and what
     * never changes, a simulation need not wait to see such a measure move.
     */
    private void findEmptied(VariantBuilder.Built built) {
        Variant variant = built.variant();
        if (variant.timing() instanceof Timing.Immediate
                && variant.weight().isConstant()
                && !variant.weight().isZero()
                && built.action().getGuard() instanceof BinaryOperation guard
                && guard.getLeft() instanceof StateReference count
                && count.getElement() instanceof StateVariable variable
                && variable.getSort() instanceof IntegerSort range
                && scope.term(range.getLower(), Terms.FALSE).equals(Terms.integer(0))
                && variant.degree().equals(Terms.not(Terms.less(scope.slot(variable), Terms.integer(1))))) {
            tangibleValues.put(scope.slot(variable).index(), Terms.integer(0));
        }
    }

    List<Query> queries() {
        return List.copyOf(queries.values());
    }

    List<Formula> formulas(List<Measure> measures) {
        return measures.stream()
                .map(measure -> new Formula(subjects.apply(measure), formula(measure)))
                .toList();
    }

    List<Formula> defaults(Sdes sdes) {
        List<Formula> all = new ArrayList<>();
        for (StateVariable variable : Models.declared(sdes, StateVariable.class)) {
            Subject subject = named("E{#" + variable.getName() + "}", variable);
            all.add(new Formula(subject, query(Question.AVERAGE, scope.slot(variable), Map.of(), subject)));
        }
        for (Action action : Models.declared(sdes, Action.class)) {
            Subject subject = named("TP{" + action.getName() + "}", action);
            all.add(new Formula(
                    subject, query(Question.AVERAGE, Terms.ZERO, firings(action, mode -> Terms.TRUE), subject)));
        }
        return all;
    }

    private Subject named(String name, NamedElement element) {
        return new Subject("measure", name, subjects.apply(element).location());
    }

    private Term formula(Measure measure) {
        if (!formulas.containsKey(measure)) {
            Subject subject = subjects.apply(measure);
            formulas.put(
                    measure,
                    Terms.toReal(scope.inMeasures(part -> result(part, subject)).term(measure.getValue())));
        }
        return formulas.get(measure);
    }

    private Term result(Expression part, Subject subject) {
        if (part instanceof FiringMean mean) {
            Function<Scope, Term> counted = mode -> mode.term(mean.getCondition(), Terms.TRUE);
            Map<Integer, Term> values = firings(
                    mean.getSource(), mode -> Terms.when(counted.apply(mode), mode.term(mean.getValue()), Terms.ZERO));
            return Terms.apply(
                    Operation.DIVIDE,
                    query(Question.AVERAGE, Terms.ZERO, values, subject),
                    query(Question.AVERAGE, Terms.ZERO, firings(mean.getSource(), counted), subject));
        } else if (part instanceof EventTerm term) {
            return query(
                    term.getKind() == EventTermKind.THROUGHPUT ? Question.AVERAGE : Question.ACCUMULATED,
                    term.getSource() instanceof Flow flow ? scope.slot(flow) : Terms.ZERO,
                    firings(
                            term.getSource(),
                            mode -> term instanceof BindingTerm filter ? mode.term(filter.getCondition()) : Terms.TRUE),
                    subject);
        }
        if (!(part instanceof StateTerm term)) {
            return formula((Measure) ((SymbolReference) part).getSymbol());
        }
        Question question = switch (term.getKind()) {
            case PROBABILITY, EXPECTATION -> Question.AVERAGE;
            case ACCUMULATED -> Question.ACCUMULATED;
            case REACHED -> Question.REACHED;
            case PASSAGE -> Question.PASSAGE;
        };
        if (term.getOperand() instanceof SymbolReference reference && reference.getSymbol() instanceof Reward reward) {
            return query(question, scope.term(reward.getRate(), Terms.ZERO), impulses(reward), subject);
        }
        return query(question, scope.term(term.getOperand()), Map.of(), subject);
    }

    /** @param amount what a firing earns, from the scope of its mode */
    private Map<Integer, Term> firings(EventSource action, Function<Scope, Term> amount) {
        return variantsOfAction.getOrDefault(action, List.of()).stream()
                .collect(Collectors.toMap(
                        v -> v, v -> Terms.toReal(amount.apply(variants.get(v).scope()))));
    }

    private Map<Integer, Term> impulses(Reward reward) {
        Map<Integer, Term> impulses = new HashMap<>();
        for (Impulse impulse : reward.getImpulses()) {
            for (int v : variantsOfAction.getOrDefault(impulse.getAction(), List.of())) {
                impulses.merge(
                        v,
                        variants.get(v).scope().term(impulse.getValue()),
                        (a, b) -> Terms.apply(Operation.ADD, a, b));
            }
        }
        return impulses;
    }

    private Term query(Question question, Term rate, Map<Integer, Term> impulses, Subject subject) {
        boolean overTime = question == Question.AVERAGE || question == Question.ACCUMULATED;
        Probe observed = probes.of(overTime ? Terms.substitute(rate, tangibleValues) : rate);
        Map<Integer, Probe> earned = new TreeMap<>();
        new TreeMap<>(impulses).forEach((variant, value) -> earned.put(variant, probes.of(value)));
        RewardStructure reward = rewards.computeIfAbsent(
                List.of(observed.index(), earned),
                key -> new RewardStructure(rewards.size(), observed, Collections.unmodifiableMap(earned), subject));
        Query query = queries.computeIfAbsent(
                List.of(question, reward.index()), key -> new Query(queries.size(), question, reward, subject));
        return new Term.Slot(Kind.REAL, query.index());
    }
}
