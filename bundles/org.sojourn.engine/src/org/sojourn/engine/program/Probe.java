package org.sojourn.engine.program;

import org.sojourn.engine.term.Term;

/** A term that the kernel can evaluate alone, with {@link Kernel#read}. */
public record Probe(int index, Term term) {
    public boolean isConstant() {
        return term instanceof Term.Constant;
    }

    public boolean isZero() {
        return term instanceof Term.Constant constant && constant.value() == 0;
    }
}
