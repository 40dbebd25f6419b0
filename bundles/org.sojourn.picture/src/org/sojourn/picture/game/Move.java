package org.sojourn.picture.game;

import java.util.Optional;
import java.util.OptionalInt;
import org.sojourn.engine.execution.Pilot;

/**
 * A firing that is asked for, by its numbers in the program.
 *
 * @param variant empty to leave it to chance
 * @param binding likewise; its number among the variant's bindings
 * @param effect likewise
 * @param cue present for a firing of a controlled run that is made again
 */
public record Move(OptionalInt variant, OptionalInt binding, OptionalInt effect, Optional<Pilot.Cue> cue) {
    static final Move BY_CHANCE = new Move(OptionalInt.empty(), OptionalInt.empty());

    public Move(OptionalInt variant, OptionalInt binding, OptionalInt effect) {
        this(variant, binding, effect, Optional.empty());
    }

    public Move(OptionalInt variant, OptionalInt effect) {
        this(variant, OptionalInt.empty(), effect);
    }
}
