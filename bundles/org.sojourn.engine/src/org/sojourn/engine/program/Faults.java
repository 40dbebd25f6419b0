package org.sojourn.engine.program;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Finds out what went wrong in a state, and says it in the user's names. */
public record Faults(Program program) {

    /** Explains a failure of the kernel, by evaluating the model's terms one at a time. */
    public ModelException explain(ArithmeticException failure, long[] state) {
        List<Variant> enabled = new ArrayList<>();
        for (Variant variant : program.variants()) {
            if (evaluate(variant.intensity(), variant.subject(), "whether " + variant + " is enabled", state) != 0) {
                enabled.add(variant);
            }
        }
        for (Variant variant : enabled) {
            for (Effect effect : variant.effects()) {
                evaluate(effect.weight().term(), variant.subject(), "a weight of " + variant, state);
                effect.updates()
                        .forEach((slot, value) -> evaluate(
                                value,
                                variant.subject(),
                                "what " + variant + " leaves in "
                                        + program.variables().get(slot).subject(),
                                state));
            }
        }
        for (RewardStructure reward : program.rewards()) {
            evaluate(reward.rate().term(), reward.subject(), reward.subject().toString(), state);
        }
        return at(program.subject(), "a delay, a weight or an impulse cannot be computed: " + reason(failure), state);
    }

    private long evaluate(Term term, Subject subject, String what, long[] state) {
        try {
            return Terms.evaluate(term, state);
        } catch (ArithmeticException e) {
            throw at(subject, what + " cannot be computed: " + reason(e), state);
        }
    }

    public static String reason(ArithmeticException failure) {
        // The JVM drops the message of an exception that it throws often.
        String message = Objects.requireNonNullElse(failure.getMessage(), "overflow");
        if (message.toLowerCase(Locale.ROOT).contains("overflow")) {
            return "integer overflow (the limit is about 9.2e18)";
        }
        return message.replace("/ by zero", "an integer is divided by 0");
    }

    /** For a range of variants whose intensities do not add up to a finite number. */
    public ModelException badIntensity(int from, int to, double[] intensities, long[] state) {
        int culprit = IntStream.range(from, to)
                .boxed()
                .max(Comparator.comparingDouble(v -> intensities[v]))
                .orElseThrow();
        Variant variant = program.variants().get(culprit);
        return variant.timing() instanceof Timing.Exponential exponential
                ? badValue(variant, "rate", exponential.rate(), state)
                : badValue(variant, "weight", variant.weight().term(), state);
    }

    public ModelException badValue(Variant variant, String what, Term term, long[] state) {
        return badValue(variant, "", what, term, state);
    }

    /** @param binding the tokens that the term has read, as in {@code (x = 1)}; empty if there are none */
    public ModelException badValue(Variant variant, String binding, String what, Term term, long[] state) {
        double value = term.kind().toDouble(Terms.evaluate(term, state));
        return at(
                variant.subject(),
                "the " + what + " of " + variant + (binding.isEmpty() ? "" : " for " + binding) + " is "
                        + Wording.number(value)
                        + ", and must be finite and not negative (max(0, ...) or a guard can see to that)",
                state);
    }

    /** The sum of the weights of a variant's effects, each of which it writes. */
    public double effectWeights(Variant variant, long[] state, double[] weights) {
        double total = 0;
        for (int i = 0; i < variant.effects().size(); i++) {
            Probe weight = variant.effects().get(i).weight();
            weights[i] = Arithmetic.intensity(program.kernel().read(weight, state));
            total += weights[i];
            if (!Double.isFinite(total)) {
                throw badValue(variant, "weight of an outcome", weight.term(), state);
            }
        }
        if (total == 0) {
            throw at(variant.subject(), "all outcomes of " + variant + " have the weight 0", state);
        }
        return total;
    }

    /** A rate or an impulse of a reward, which must be finite. */
    public double earned(RewardStructure reward, Probe probe, long[] state) {
        double value = program.kernel().read(probe, state);
        if (!Double.isFinite(value)) {
            throw at(reward.subject(), "what " + reward.subject() + " observes is " + Wording.number(value), state);
        }
        return value;
    }

    /** @param variants the indices of those that go on firing */
    public ModelException timelessTrap(BitSet variants, String evidence, long[] state) {
        List<Variant> culprits =
                variants.stream().mapToObj(program.variants()::get).toList();
        List<String> names = culprits.stream()
                .map(variant -> "'" + variant.subject().name() + "'")
                .distinct()
                .toList();
        return culprits.get(0)
                .subject()
                .error("timeless trap: from the state " + program.describe(state) + " on, " + Wording.list(names) + " "
                        + evidence + "; give one of them a delay, or the loop a way out");
    }

    public ModelException at(Subject subject, String message, long[] state) {
        return subject.error(message + "; the state is " + program.describe(state));
    }
}
