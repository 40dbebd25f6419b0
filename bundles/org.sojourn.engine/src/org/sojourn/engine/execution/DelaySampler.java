package org.sojourn.engine.execution;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;

/** Draws the delay of a clocked variant. A part whose arguments depend on the state is made anew when they change. */
public final class DelaySampler {
    private final Program program;
    private final Variant variant;
    private final String role;
    private final UniformRandomProvider random;
    private final PartSampler[] parts;

    DelaySampler(Program program, Variant variant, UniformRandomProvider random) {
        this(program, variant, "the delay", ((Timing.Clocked) variant.timing()).parts(), random);
    }

    /** @param role what the sum is to the variant, for messages */
    public DelaySampler(
            Program program, Variant variant, String role, List<Timing.Part> sum, UniformRandomProvider random) {
        this.role = role;
        this.program = program;
        this.variant = variant;
        this.random = random;
        this.parts = sum.stream().map(PartSampler::new).toArray(PartSampler[]::new);
    }

    public double sample(long[] state) {
        double sum = parts.length == 0 ? Double.POSITIVE_INFINITY : 0;
        for (PartSampler part : parts) {
            sum += part.sample(state);
        }
        return sum;
    }

    private final class PartSampler {
        private static final int MOST_KEPT = 256;

        private final Timing.Part part;
        private final Probe[] varying;
        private final double[] values;
        /** Samplers by a hash of their arguments, which are kept beside them. */
        private final ContinuousSampler[] samplers;

        private final double[][] arguments;

        PartSampler(Timing.Part part) {
            this.part = part;
            this.varying =
                    part.probes().stream().filter(probe -> !probe.isConstant()).toArray(Probe[]::new);
            this.values = new double[varying.length];
            this.samplers = new ContinuousSampler[varying.length == 0 ? 1 : MOST_KEPT];
            this.arguments = new double[samplers.length][];
        }

        double sample(long[] state) {
            for (int i = 0; i < varying.length; i++) {
                values[i] = program.kernel().read(varying[i], state);
            }
            int place = Arrays.hashCode(values) * 0x9E3779B9 >>> 24 & samplers.length - 1;
            if (!Arrays.equals(values, arguments[place])) {
                samplers[place] = distribution(state).sampler(random);
                arguments[place] = values.clone();
            }
            return samplers[place].sample();
        }

        private Distribution distribution(long[] state) {
            try {
                return part.distribution(probe -> probe.term() instanceof Term.Constant constant
                        ? constant.value()
                        : program.kernel().read(probe, state));
            } catch (IllegalArgumentException e) {
                throw new Faults(program)
                        .at(variant.subject(), "in " + role + " of " + variant + ", " + e.getMessage(), state);
            }
        }
    }
}
