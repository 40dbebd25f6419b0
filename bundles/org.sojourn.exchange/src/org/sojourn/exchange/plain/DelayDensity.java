package org.sojourn.exchange.plain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ListLiteral;

/** Writes a delay as its density in {@code x}, which is how TimeNET and GreatSPN take those that are not exponential. */
public final class DelayDensity {
    /** The variable, in a form that no name can have. */
    public static final Phrase X = Phrase.call("x");

    private DelayDensity() {}

    /** A call of {@code I} for a fixed time, of a distribution by Sojourn's name for it, or a sum of products. */
    public static Phrase of(Expression delay) {
        Optional<DistributionKind> kind =
                delay instanceof Call call ? DistributionKind.named(call.getFunction()) : Optional.empty();
        Phrase density = kind.map(
                        each -> of(each, PlainNet.arguments(delay, each).orElseThrow()))
                .orElseGet(() -> Phrase.call("I", Phrasing.number(delay)));
        if (density.contains(Phrase.Form.COUNT)) {
            throw new Unfit("in this format, only an exponential delay can depend on the marking");
        }
        return density;
    }

    private static Phrase of(DistributionKind kind, Map<String, Expression> given) {
        Function<String, Phrase> argument = name -> Phrasing.number(given.get(name));
        return switch (kind) {
            case DETERMINISTIC -> Phrase.call("I", argument.apply("time"));
            case UNIFORM -> Phrase.call("uniform", argument.apply("min"), argument.apply("max"));
            case PARETO -> Phrase.call("pareto", argument.apply("scale"), argument.apply("shape"));
            case ERLANG ->
                Phrase.call(
                        "erlang",
                        given.containsKey("rate")
                                ? argument.apply("rate")
                                : Phrase.operation("/", argument.apply("phases"), argument.apply("mean")),
                        argument.apply("phases"));
            case DISCRETE -> {
                List<Phrase> times =
                        elements(given.get("values")).map(Phrasing::number).toList();
                List<Phrase> weights =
                        elements(given.get("weights")).map(Phrasing::number).toList();
                Phrase total = Phrase.join("+", weights).orElseThrow();
                yield sum(IntStream.range(0, times.size())
                        .mapToObj(i ->
                                Phrase.operation("/", weights.get(i), total).times(Phrase.call("I", times.get(i)))));
            }
            case EXPOLYNOMIAL ->
                sum(elements(given.get("terms"))
                        .map(row -> summand(elements(row).toList())));
            default -> throw new Unfit("the format has no " + kind.word() + " delay");
        };
    }

    private static Phrase summand(List<Expression> row) {
        Phrase term = Phrasing.number(row.get(0));
        if (!Phrasing.number(row.get(1)).equals(Phrase.ZERO)) {
            term = term.times(Phrase.call("pow", X, Phrasing.number(row.get(1))));
        }
        if (!Phrasing.number(row.get(2)).equals(Phrase.ZERO)) {
            term = term.times(Phrase.call(
                    "exp", Phrase.operation("-", Phrasing.number(row.get(2)).times(X))));
        }
        return term.times(Phrase.call("R", Phrasing.number(row.get(3)), Phrasing.number(row.get(4))));
    }

    private static Stream<Expression> elements(Expression list) {
        return ((ListLiteral) list).getElements().stream();
    }

    private static Phrase sum(Stream<Phrase> terms) {
        return Phrase.join("+", terms.toList()).orElseThrow();
    }
}
