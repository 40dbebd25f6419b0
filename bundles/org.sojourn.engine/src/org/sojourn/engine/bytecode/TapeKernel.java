package org.sojourn.engine.bytecode;

import org.sojourn.engine.program.Kernel;

/**
 * The kernel of a large model. Code for each of thousands of firings would hardly ever be compiled, and would not fit
 * into the processor's cache. But their terms have few shapes, so only those have code, and a firing is a stretch of a
 * {@link Tape} that names shapes and gives their operands.
 */
public abstract class TapeKernel extends Kernel {
    private long[] tape;
    private int[] effects;
    private int[] probes;
    private int firstScratchSlot;

    final void load(Tape recorded, int scratch) {
        tape = recorded.words();
        effects = recorded.effects();
        probes = recorded.probes();
        firstScratchSlot = scratch;
    }

    /** The bits of a shape's value, with the operands that start at a position of the tape. */
    protected abstract long evaluate(int shape, long[] state, long[] words, int position);

    @Override
    public final void apply(int effect, long[] state) {
        assign(effects[effect], state);
    }

    @Override
    public final void step(int effect, long[] state, double[] intensities) {
        int position = refresh(assign(effects[effect], state), state, intensities);
        while (tape[position] != Tape.END) {
            refresh((int) tape[position++], state, intensities);
        }
    }

    @Override
    protected final double probe(int index, long[] state) {
        return Double.longBitsToDouble(value(probes[index], state));
    }

    private int assign(int start, long[] state) {
        int position = start;
        for (int scratch = firstScratchSlot; tape[position] != Tape.END; position += Tape.length(tape[position])) {
            state[scratch++] = value(position, state);
        }
        position = start;
        for (int scratch = firstScratchSlot; tape[position] != Tape.END; position += Tape.length(tape[position])) {
            state[Tape.target(tape[position])] = state[scratch++];
        }
        return position + 1;
    }

    private int refresh(int start, long[] state, double[] intensities) {
        int position = start;
        for (; tape[position] != Tape.END; position += Tape.length(tape[position])) {
            intensities[Tape.target(tape[position])] = Double.longBitsToDouble(value(position, state));
        }
        return position + 1;
    }

    private long value(int position, long[] state) {
        return evaluate(Tape.shape(tape[position]), state, tape, position + 1);
    }
}
