package org.sojourn.run;

import java.util.function.Supplier;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.model.support.DeepStack;

/** Runs work on a user's model, and turns the end of the stack or of the heap into a message. */
public final class Limits {
    private Limits() {}

    public static <T> T guard(Location model, Supplier<T> work) {
        try {
            return DeepStack.call(work);
        } catch (StackOverflowError e) {
            throw new ModelException(model, "an expression is nested too deeply; split it into parameters or measures");
        } catch (OutOfMemoryError e) {
            throw new ModelException(
                    model, "this needs more than the memory of " + Memory.limit() + "; " + Memory.ADVICE);
        }
    }
}
