package org.sojourn.engine.compile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The tokens and bindings that can occur in a coloured model, and the values of its expressions for them. */
public final class Unfolding {
    private final OpenMultisets multisets;
    private final Occurrences occurrences;
    private final Coloring coloring;
    private final Scope scope;

    /**
     * @param source the model whose expressions are to be evaluated; its elements have the names of those in its SDES
     * @throws ModelException if the tokens cannot be listed
     */
    public Unfolding(Model source, Sdes sdes, Function<NamedElement, Subject> subjects) {
        multisets = new OpenMultisets(sdes, subjects);
        Program program = new ModelCompiler(multisets).program(Map.of(), Optional.of(List.of()), List.of());
        coloring = multisets.coloring(cancelled -> program);
        occurrences = multisets.bags.isEmpty()
                ? Occurrences.of(coloring)
                : new OccurrenceSearch(program, multisets, () -> false).find();
        scope = new Scope(1, multisets.palette);
        new Settings(scope, Subject::of).bind(Models.declared(source, Parameter.class), Map.of());
        Term unknown = new Term.Slot(Kind.INT, 0);
        Models.declared(source, StateElement.class).forEach(element -> scope.bind(element, unknown));
        Models.within(source, TokenCount.class).forEach(filter -> scope.bind(filter, unknown));
    }

    /** Each token that a place can hold, with the number of its copies at the start. */
    public List<Copies> tokens(StateElement place) {
        int bag = multisets.bags.stream().map(StateVariable::getName).toList().indexOf(place.getName());
        return occurrences.tokens().get(bag).stream()
                .map(token -> new Copies(
                        token, Copies.of(token, coloring.bags().get(bag).initial())))
                .toList();
    }

    /** One empty binding for an activity without variables. */
    public List<Map<TokenVariable, Tuple>> bindings(Activity activity) {
        List<TokenVariable> variables = Colors.variables(activity);
        if (variables.isEmpty()) {
            return List.of(Map.of());
        }
        return occurrences.bindings().entrySet().stream()
                .filter(entry -> entry.getKey().getName().equals(activity.getName()))
                .flatMap(entry -> entry.getValue().stream())
                .map(tokens -> {
                    Map<TokenVariable, Tuple> binding = new LinkedHashMap<>();
                    variables.forEach(variable -> binding.put(variable, tokens.get(binding.size())));
                    return binding;
                })
                .toList();
    }

    public String show(Tuple token, Sort sort) {
        return multisets.palette.show(token, sort);
    }

    /** Empty if it depends on the state, or cannot be computed. Precondition: it holds no distribution, list or measure. */
    public Optional<Term.Constant> value(Expression expression, Map<TokenVariable, Tuple> binding) {
        return Optional.of(with(binding).term(expression))
                .filter(Term.Constant.class::isInstance)
                .map(Term.Constant.class::cast);
    }

    /** Empty if it depends on the state, or cannot be computed. */
    public Optional<Tuple> token(Expression expression, Sort sort, Map<TokenVariable, Tuple> binding) {
        List<Term.Constant> values =
                Models.ofKind(new TokenTerms(with(binding)).token(expression, sort), Term.Constant.class);
        return Optional.of(
                        new Tuple(values.stream().mapToLong(Term.Constant::bits).toArray()))
                .filter(token -> token.size() == Colors.width(sort));
    }

    public boolean passes(TokenCount filter, Tuple token) {
        Term passes = new TokenTerms(scope)
                .passes(
                        filter,
                        Palette.constants(
                                token, Colors.tokenSort(filter.getElement()).orElseThrow()));
        return Scope.constant(passes, Kind.BOOL, Subject.of(filter.getElement())) != 0;
    }

    private Scope with(Map<TokenVariable, Tuple> binding) {
        Map<EObject, List<Term>> tokens = new HashMap<>();
        binding.forEach((variable, token) -> tokens.put(
                variable, Palette.constants(token, Colors.sortOf(variable).orElseThrow())));
        return scope.withTokens(tokens);
    }
}
