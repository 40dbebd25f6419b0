package org.sojourn.exchange.script;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;

/**
 * Reads a delay that is given by its density in {@code x}, as in TimeNET and GreatSPN: a sum of impulses {@code I[t]},
 * or of products of powers of x, exponentials and rectangles {@code R[a, b]}.
 */
public final class DensityReader {
    private static final int MOST_TERMS = 1000;
    private static final Phrase X = Phrase.name("x");

    /** factor * x^power * exp(-decay * x), within a window of two ends, at one point, or everywhere. */
    private record Summand(Code factor, int power, Code decay, List<Code> window) {
        static Summand of(Code factor) {
            return new Summand(factor, 0, Code.ZERO, List.of());
        }

        Summand times(Summand other) {
            if (!window.isEmpty() && !other.window.isEmpty()) {
                throw Unfit.lacking("a product of rectangles or impulses");
            }
            return new Summand(
                    factor.with("*", other.factor),
                    power + other.power,
                    decay.with("+", other.decay),
                    window.isEmpty() ? other.window : window);
        }

        String row() {
            return Code.list(List.of(
                    factor,
                    power,
                    decay,
                    window.isEmpty() ? 0 : window.get(0),
                    window.isEmpty() ? "infinite" : window.get(1)));
        }
    }

    private final Translator translator;

    private DensityReader(Translator translator) {
        this.translator = translator;
    }

    /** The delay in Sojourn's language. */
    public static String delay(Phrase density, Translator translator) {
        DensityReader reader = new DensityReader(translator);
        return reader.named(density).orElseGet(() -> reader.general(density));
    }

    private Optional<String> named(Phrase density) {
        String signature = density.text().toLowerCase(Locale.ROOT) + "/"
                + density.operands().size();
        IntFunction<Code> argument = index -> translator.number(density.operand(index));
        return Optional.ofNullable(
                switch (density.form() == Form.CALL ? signature : "") {
                    case "uniform/2" -> "uniform(" + argument.apply(0) + ", " + argument.apply(1) + ")";
                    case "triangular/2" ->
                        "triangular(" + argument.apply(0) + ", "
                                + argument.apply(0).with("+", argument.apply(1)).with("/", Code.of(2)) + ", "
                                + argument.apply(1) + ")";
                    case "erlang/2" -> "erlang(" + argument.apply(1).asWhole() + ", rate = " + argument.apply(0) + ")";
                    case "pareto/2" -> "pareto(" + argument.apply(1) + ", " + argument.apply(0) + ")";
                    default -> null;
                });
    }

    private String general(Phrase density) {
        List<Summand> all = expand(density);
        if (all.stream().noneMatch(summand -> summand.window().size() == 1)) {
            return "expolynomial(" + Code.list(all.stream().map(Summand::row).toList()) + ")";
        } else if (!all.stream()
                .allMatch(each -> each.window().size() == 1
                        && each.power() == 0
                        && each.decay().is(0))) {
            throw Unfit.lacking("a delay that mixes impulses with a density");
        } else if (all.size() == 1 && all.get(0).factor().is(1)) {
            return all.get(0).window().get(0).text();
        }
        return "discrete("
                + Code.list(all.stream().map(each -> each.window().get(0)).toList()) + ", "
                + Code.list(all.stream().map(Summand::factor).toList()) + ")";
    }

    private List<Summand> expand(Phrase phrase) {
        if (phrase.equals(X)) {
            return List.of(new Summand(Code.ONE, 1, Code.ZERO, List.of()));
        } else if (phrase.nodes().stream().noneMatch(DensityReader::readsTime)) {
            return List.of(Summand.of(translator.number(phrase)));
        }
        List<Summand> minus = List.of(Summand.of(Code.of(-1)));
        return switch (phrase.text().toLowerCase(Locale.ROOT) + "/"
                + phrase.operands().size()) {
            case "+/2" -> sum(expand(phrase.operand(0)), expand(phrase.operand(1)));
            case "-/2" -> sum(expand(phrase.operand(0)), product(minus, expand(phrase.operand(1))));
            case "-/1" -> product(minus, expand(phrase.operand(0)));
            case "*/2" -> product(expand(phrase.operand(0)), expand(phrase.operand(1)));
            case "//2" ->
                product(
                        expand(phrase.operand(0)),
                        List.of(Summand.of(Code.ONE.with("/", translator.number(phrase.operand(1))))));
            case "i/1", "diracdelta/1", "deterministic/1", "r/2", "rect/2" -> List.of(window(Code.ONE, phrase));
            case "uniform/2" -> {
                Code width = translator.number(Phrase.operation("-", phrase.operand(1), phrase.operand(0)));
                yield List.of(window(Code.ONE.with("/", width), phrase));
            }
            case "exp/1" -> exponential(phrase.operand(0));
            case "pow/2" -> power(phrase.operand(0), phrase.operand(1));
            case "truncatedexp/2" -> throw Unfit.lacking("TruncatedExp in a sum or with colours");
            default -> throw Unfit.lacking("a density with '" + phrase.text() + "'");
        };
    }

    private static boolean readsTime(Phrase node) {
        return node.equals(X)
                || node.form() == Form.CALL
                        && node.text().matches("(?i)i|r|rect|diracdelta|deterministic|uniform|truncatedexp");
    }

    private Summand window(Code factor, Phrase call) {
        return new Summand(
                factor,
                0,
                Code.ZERO,
                call.operands().stream().map(translator::number).toList());
    }

    private List<Summand> exponential(Phrase exponent) {
        Summand result = Summand.of(Code.ONE);
        for (Summand part : expand(exponent)) {
            if (part.power() > 1 || !part.decay().is(0) || !part.window().isEmpty()) {
                throw Unfit.lacking("a density with an exponent that is not linear in x");
            }
            Code decay = part.factor().negated();
            result = result.times(
                    part.power() == 0
                            ? Summand.of(Code.call("exp", Code.Nature.REAL, part.factor()))
                            : new Summand(
                                    Code.ONE,
                                    0,
                                    decay.value().isPresent()
                                            ? Code.real(decay.value().getAsDouble())
                                            : decay,
                                    List.of()));
        }
        return List.of(result);
    }

    private List<Summand> power(Phrase base, Phrase exponent) {
        if (base.is(Form.NAME, "e")) {
            return exponential(exponent);
        }
        double times = translator.number(exponent).value().orElse(-1);
        if (times < 0 || times > MOST_TERMS || times != (int) times) {
            throw Unfit.lacking("a density with a power that is no small whole number");
        }
        return Collections.nCopies((int) times, expand(base)).stream()
                .reduce(List.of(Summand.of(Code.ONE)), DensityReader::product);
    }

    private static List<Summand> sum(List<Summand> left, List<Summand> right) {
        return Stream.concat(left.stream(), right.stream()).toList();
    }

    private static List<Summand> product(List<Summand> left, List<Summand> right) {
        if ((long) left.size() * right.size() > MOST_TERMS) {
            throw new Unfit("the density has more than " + MOST_TERMS + " terms, which is the limit");
        }
        return left.stream().flatMap(a -> right.stream().map(a::times)).toList();
    }
}
