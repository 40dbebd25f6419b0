package org.sojourn.exchange.jmt;

import java.util.List;
import java.util.function.IntFunction;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;

/** JMT's distributions. Their arguments are known by their order, as they are to JMT's loader. */
final class JsimDelays {
    private JsimDelays() {}

    /** Whether a source makes customers of the class. */
    static boolean isGiven(Setting strategy) {
        return !strategy.parts().isEmpty();
    }

    static String of(Setting strategy) {
        if (strategy.type().equals("ZeroServiceTimeStrategy")) {
            return "0";
        } else if (!strategy.type().equals("ServiceTimeStrategy")) {
            throw Unfit.lacking("JMT's " + strategy.type());
        }
        String type = strategy.part(0).type();
        Setting arguments = strategy.part(1);
        IntFunction<Code> at = index -> arguments.part(index).number();
        return switch (type) {
            case "Exponential" -> "exponential(rate = " + at.apply(0) + ")";
            case "DeterministicDistr" -> at.apply(0).text();
            case "Erlang" -> "erlang(" + at.apply(1) + ", rate = " + at.apply(0) + ")";
            case "HyperExp" ->
                "hyperexponential(" + Code.list(List.of(at.apply(0), Code.ONE.with("-", at.apply(0)))) + ", "
                        + Code.list(List.of(at.apply(1), at.apply(2))) + ")";
            // JMT gives the probability of leaving after the first phase.
            case "CoxianDistr" ->
                "coxian(" + Code.list(List.of(at.apply(0), at.apply(1))) + ", [" + Code.ONE.with("-", at.apply(2))
                        + "])";
            case "GammaDistr" -> "gamma(" + at.apply(0) + ", scale = " + at.apply(1) + ")";
            case "Uniform" -> "uniform(" + at.apply(0) + ", " + at.apply(1) + ")";
            case "Normal" -> "normal(" + at.apply(0) + ", " + at.apply(1) + ")";
            case "Pareto" -> "pareto(" + at.apply(0) + ", " + at.apply(1) + ")";
            case "Weibull" -> "weibull(" + at.apply(1) + ", " + at.apply(0) + ")";
            case "Lognormal" -> "lognormal(mu = " + at.apply(0) + ", sigma = " + at.apply(1) + ")";
            case "PhaseTypeDistr" ->
                "phasetype(" + row(arguments.part(0)) + ", "
                        + Code.list(arguments.part(1).parts().stream()
                                .map(JsimDelays::row)
                                .toList()) + ")";
            default -> throw Unfit.lacking("JMT's distribution " + type);
        };
    }

    private static String row(Setting vector) {
        return Code.list(vector.values().stream().map(Code::number).toList());
    }
}
