package org.sojourn.exchange.prism;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.plain.PhrasePrinter;
import org.sojourn.exchange.plain.PlainNet;

/** Writes expressions in PRISM's language. An observation becomes a property, with the reward that it needs. */
final class PrismPrinter extends PhrasePrinter {
    static final String RESERVED =
            "[ACEFGIPRSUWX]|bool|clock|const|ctmc|double|dtmc|end(init|invariant|module|observables|rewards|system)"
                    + "|false|formula|filter|func|global|init|invariant|int|label|max|mdp|min|module|nondeterministic|observables?|of|"
                    + "[PR]m(ax|in)(max|min)?"
                    + "|pomdp|popta|probabilistic|prob|pta|rate|rewards|stochastic|system|true|lts|i(dtmc|mdp)|smg|csg|(end)?player";

    private final Function<String, List<String>> firings;
    private final Supplier<String> dead;
    private final String started;
    private final Map<List<String>, String> rewards = new LinkedHashMap<>();

    /**
     * @param firings the items of the reward that is a transition's rate of firing
     * @param started the condition under which a state is one of the net's
     */
    PrismPrinter(PlainNet net, Function<String, List<String>> firings, Supplier<String> dead, String started) {
        super(net);
        this.firings = firings;
        this.dead = dead;
        this.started = started;
    }

    /** The rewards that the properties printed so far need. */
    String rewards() {
        StringBuilder text = new StringBuilder();
        rewards.forEach((items, name) -> text.append("\nrewards \"" + name + "\"\n"
                + items.stream().map(item -> "  " + item + ";\n").collect(Collectors.joining()) + "endrewards\n"));
        return text.toString();
    }

    @Override
    protected String count(String place) {
        return place;
    }

    @Override
    protected String operator(Phrase operation) {
        return operation.text().matches("&&|\\|\\||==")
                ? " " + operation.text().charAt(0) + " "
                : super.operator(operation);
    }

    @Override
    protected String special(Phrase phrase) {
        if (phrase.form() == Form.OBSERVATION) {
            return "(" + property(phrase.text(), phrase.operand(0)) + ")";
        }
        String all = phrase.text().equals("?") ? "" : arguments(phrase);
        return switch (phrase.text()) {
            case "?" -> conditional(phrase);
            case "dead" -> dead.get();
            case "abs" -> "max(" + all + ", -(" + all + "))";
            case "exp" -> "pow(" + Math.E + ", " + all + ")";
            case "ln" -> "log(" + all + ", " + Math.E + ")";
            case "sqrt" -> "pow(" + all + ", 0.5)";
            case "pow" -> "pow(1.0 * (" + print(phrase.operand(0)) + "), " + print(phrase.operand(1)) + ")";
            case "%" -> remainder(phrase);
            default -> phrase.text() + "(" + all + ")";
        };
    }

    /** PRISM's remainder is never negative, and Sojourn's has the sign of the dividend. */
    private String remainder(Phrase phrase) {
        String a = print(phrase.operand(0));
        String b = print(phrase.operand(1));
        return a.contains("-")
                ? "(" + a + " < 0 ? -mod(-(" + a + "), " + b + ") : mod(" + a + ", " + b + "))"
                : "mod(" + a + ", " + b + ")";
    }

    private String property(String kind, Phrase operand) {
        return switch (kind) {
            case "P" -> "S=? [ " + print(operand) + " ]";
            case "E" -> earned(started, operand, " [ S ]");
            case "TP" -> reward(firings.apply(operand.text())) + " [ S ]";
            case "accumulated" -> earned(started + " & !" + dead.get(), operand, " [ C ]");
            case "firings" -> reward(firings.apply(operand.text())) + " [ C ]";
            case "reached" -> "P=? [ F " + goal(operand) + " ]";
            default -> reward(List.of(started + " : 1")) + " [ F " + goal(operand) + " ]";
        };
    }

    /** PRISM refuses a negative reward, so a rate that may be one is taken apart into gains and losses. */
    private String earned(String condition, Phrase rate, String question) {
        UnaryOperator<String> property = amount -> reward(List.of(condition + " : " + amount)) + question;
        String amount = print(rate);
        return mayBeNegative(rate)
                ? "(" + property.apply("max(0, " + amount + ")") + ") - (" + property.apply("max(0, -(" + amount + "))")
                        + ")"
                : property.apply(amount);
    }

    /** A constant may be given any value in PRISM. */
    private static boolean mayBeNegative(Phrase phrase) {
        return phrase.contains(Form.NAME)
                || phrase.nodes().stream().anyMatch(node -> node.text().startsWith("-") || node.is(Form.CALL, "ln"));
    }

    private String goal(Phrase condition) {
        return started.equals("true") ? print(condition) : started + " & (" + print(condition) + ")";
    }

    private String reward(List<String> items) {
        List<String> some = items.isEmpty() ? List.of("true : 0") : items;
        return "R{\"" + rewards.computeIfAbsent(some, key -> "r" + (rewards.size() + 1)) + "\"}=?";
    }
}
