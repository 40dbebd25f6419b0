package org.sojourn.picture.game;

import java.util.OptionalInt;

/**
 * A firing that is asked for, by its numbers in the program.
 *
 * @param variant empty to leave it to chance
 * @param binding likewise; its number among the variant's bindings
 * @param effect likewise
 */
public record Move(OptionalInt variant, OptionalInt binding, OptionalInt effect) {
    static final Move BY_CHANCE = new Move(OptionalInt.empty(), OptionalInt.empty());

    public Move(OptionalInt variant, OptionalInt effect) {
        this(variant, OptionalInt.empty(), effect);
    }
}
