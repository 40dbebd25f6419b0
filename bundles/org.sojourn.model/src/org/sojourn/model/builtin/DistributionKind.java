package org.sojourn.model.builtin;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;

/** The delay distributions of the language, with the ways to give their arguments. */
public enum DistributionKind {
    EXPONENTIAL("the memoryless delay", "| rate", "| mean"),
    PERCENTILE("the exponential delay that is below the time in so many percent of cases", "percent time"),
    DETERMINISTIC("always the same time, like a bare number", "time"),
    UNIFORM("equally likely anywhere between min and max", "min max"),
    TRIANGULAR("between min and max, and most likely at the mode", "min mode max"),
    ERLANG(
            "equal exponential phases in a row; the rate is each phase's, the mean the whole's",
            "phases# | rate",
            "phases# | mean"),
    HYPOEXPONENTIAL("exponential phases in a row", "rates[]"),
    HYPEREXPONENTIAL("one of several exponential delays", "probabilities[] rates[]"),
    COXIAN(
            "phases in a row; each but the last is followed by the next with its continuation probability",
            "rates[] continuation[]"),
    PHASETYPE(
            "the time until a Markov chain is absorbed; what a row of the generator lacks to 0 is its exit rate",
            "initial[] generator[[]]"),
    GAMMA("the gamma distribution", "shape | scale", "shape | rate", "shape | mean"),
    WEIBULL("below t with probability 1 - exp(-pow(t / scale, shape))", "shape scale"),
    LOGNORMAL("mu and sigma are those of the logarithm; mean and sd those of the delay", "| mu sigma", "| mean sd"),
    NORMAL("the normal distribution cut to the range from min (0) to max (infinite)", "mean sd min? max?"),
    PARETO("above t with probability pow(scale / t, shape), from the scale on", "shape scale"),
    GEOMETRIC("the time of the first success, with one trial after each step (1)", "probability step?"),
    DISCRETE("one of the values, chosen by weight", "values[] weights[]"),
    DISCRETEPHASETYPE(
            "the steps (each 1 long) until a discrete-time chain is absorbed; what a row lacks to 1 is its exit",
            "initial[] matrix[[]] step?"),
    EXPOLYNOMIAL("a density; each row [c, n, r, a, b] adds c * pow(t, n) * exp(-r * t) between a and b", "terms[[]]"),
    EMPIRICAL("one of the observed values, from a list or a column of a CSV file", "values[]", "| file$ column$?");

    private final String description;
    private final List<Signature> signatures;

    DistributionKind(String description, String... forms) {
        this.description = description;
        this.signatures = Stream.of(forms).map(Signature::of).toList();
    }

    public static Optional<DistributionKind> named(String word) {
        return Stream.of(values()).filter(kind -> kind.word().equals(word)).findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    public List<Signature> signatures() {
        return signatures;
    }

    public boolean isExponential() {
        return this == EXPONENTIAL || this == PERCENTILE;
    }

    /** The arguments by slot, under the first signature that they fit. */
    public Optional<Map<Signature.Slot, Expression>> bind(Call call) {
        return signatures.stream()
                .flatMap(s -> s.bind(call.getArguments()).stream())
                .findFirst();
    }

    public String usage() {
        return signatures.stream().map(s -> s.usage(word())).collect(Collectors.joining(" or "));
    }
}
