package org.sojourn.exchange.uml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.support.Expressions;

/**
 * Reads the expressions in guards, effects and tagged values. It takes the operators of C, of OCL and of Sojourn, with
 * {@code $name} for a parameter and {@code in(State)} for a state that is active.
 */
final class FormulaReader {
    /** What the names in a formula stand for. */
    interface Vocabulary {
        Expression parameter(String name);

        /** A variable, a parameter without its {@code $}, or a measure. */
        Expression value(String name) throws Unreadable;

        StateElement state(String name) throws Unreadable;

        EventSource event(String name) throws Unreadable;
    }

    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(\\d+\\.?\\d*(?:[eE][+-]?\\d{1,3})?|\\.\\d+|`[^`]+`|[\\p{L}_][\\p{L}\\p{N}_]*|<=|>=|==|!=|<>|&&|\\|\\||\\S)");
    private static final Map<String, String> SYNONYMS =
            Map.of("and", "&&", "or", "||", "not", "!", "=", "==", "<>", "!=", "mod", "%");
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "!="),
            List.of("<", "<=", ">", ">="),
            List.of("+", "-"),
            List.of("*", "/", "%"));

    private final List<String> tokens;
    private final Vocabulary words;
    private int position;

    private FormulaReader(String text, Vocabulary words) {
        this.tokens = TOKEN.matcher(text).results().map(token -> token.group(1)).toList();
        this.words = words;
    }

    static Expression read(String text, Vocabulary words) throws Unreadable {
        FormulaReader reader = new FormulaReader(text, words);
        Expression formula = reader.conditional();
        reader.expect("");
        return formula;
    }

    private String peek(int ahead) {
        return position + ahead < tokens.size() ? tokens.get(position + ahead) : "";
    }

    private String operator() {
        return SYNONYMS.getOrDefault(peek(0), peek(0));
    }

    private boolean accept(String token) {
        boolean found = operator().equals(token);
        position += found ? 1 : 0;
        return found;
    }

    private void expect(String token) throws Unreadable {
        if (!accept(token)) {
            throw unexpected();
        }
    }

    private Unreadable unexpected() {
        return new Unreadable(peek(0).isEmpty() ? "it ends too early" : "'" + peek(0) + "' is not expected there");
    }

    private Expression conditional() throws Unreadable {
        Expression condition = binary(0);
        if (!accept("?")) {
            return condition;
        }
        Expression whenTrue = conditional();
        expect(":");
        return Expressions.conditional(condition, whenTrue, conditional());
    }

    private Expression binary(int level) throws Unreadable {
        if (level == LEVELS.size()) {
            return prefixed();
        }
        Expression left = binary(level + 1);
        while (LEVELS.get(level).contains(operator())) {
            BinaryOperator operator = BinaryOperator.get(operator());
            position++;
            left = Expressions.binary(left, operator, binary(level + 1));
        }
        return left;
    }

    private Expression prefixed() throws Unreadable {
        for (UnaryOperator operator : UnaryOperator.VALUES) {
            if (accept(operator.getLiteral())) {
                return Expressions.unary(operator, prefixed());
            }
        }
        if (accept("(")) {
            Expression inner = conditional();
            expect(")");
            return inner;
        } else if (accept("[")) {
            return Expressions.list(
                    arguments("]").stream().map(Argument::getValue).toList());
        } else if (accept("$")) {
            return words.parameter(name());
        } else if (accept("#")) {
            return Expressions.read(words.state(name()));
        }
        return peek(0).matches("\\.?\\d.*") ? number(tokens.get(position++)) : named();
    }

    private static Expression number(String text) throws Unreadable {
        double value = Double.parseDouble(text);
        if (Double.isInfinite(value)) {
            throw new Unreadable(text + " is out of range");
        }
        return text.matches("\\d{1,15}") ? Expressions.integer((long) value) : Expressions.real(value);
    }

    private String name() throws Unreadable {
        String token = peek(0);
        if (!token.matches("`.+`|[\\p{L}_].*")) {
            throw unexpected();
        }
        position++;
        return token.replace("`", "");
    }

    private Expression named() throws Unreadable {
        boolean quoted = peek(0).startsWith("`");
        String name = name();
        if (accept("(")) {
            return call(name);
        } else if (accept("{")) {
            return term(name);
        }
        return switch (quoted ? "" : name) {
            case "true", "false" -> Expressions.truth(name.equals("true"));
            case "infinite" -> ExpressionFactory.eINSTANCE.createInfiniteLiteral();
            case "dead" -> ExpressionFactory.eINSTANCE.createDead();
            case "NOW" -> ExpressionFactory.eINSTANCE.createNow();
            default -> words.value(name);
        };
    }

    private Expression call(String function) throws Unreadable {
        if (List.of("in", "In", "oclIsInState", "oclInState").contains(function)) {
            Expression active = Expressions.binary(
                    Expressions.read(words.state(name())), BinaryOperator.EQUAL, Expressions.integer(1));
            expect(")");
            return active;
        }
        Optional<DistributionKind> distribution = DistributionKind.named(function);
        if (Builtin.named(function).isEmpty() && distribution.isEmpty()) {
            throw new Unreadable("'" + function + "' is no function or distribution that Sojourn has");
        }
        Call call = ExpressionFactory.eINSTANCE.createCall();
        call.setFunction(function);
        call.getArguments().addAll(arguments(")"));
        if (distribution.isPresent() && distribution.get().bind(call).isEmpty()) {
            throw new Unreadable(
                    "that distribution is written " + distribution.get().usage());
        }
        return call;
    }

    private List<Argument> arguments(String end) throws Unreadable {
        List<Argument> arguments = new ArrayList<>();
        while (!accept(end)) {
            if (!arguments.isEmpty()) {
                expect(",");
            }
            String name = peek(1).equals("=") ? name() : null;
            position += name == null ? 0 : 1;
            arguments.add(Expressions.argument(name, conditional()));
        }
        return arguments;
    }

    private Expression term(String word) throws Unreadable {
        Expression term;
        if (StateTermKind.get(word) != null) {
            term = Expressions.term(StateTermKind.get(word), conditional());
        } else if (EventTermKind.get(word) != null) {
            term = Expressions.term(EventTermKind.get(word), words.event(name()));
        } else {
            throw new Unreadable("'" + word + "{' starts no term of a measure");
        }
        expect("}");
        return term;
    }
}
