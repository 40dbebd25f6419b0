package org.sojourn.edit;

import java.util.Optional;

/** Where the centre of a node is to lie, in pixels, with y growing downwards. It is written to the nearest pixel. */
public record Spot(double x, double y) {
    String clause() {
        return "@(" + Math.round(x) + ", " + Math.round(y) + ")";
    }

    /** To follow the rest of a declaration. */
    static String clause(Optional<Spot> spot) {
        return spot.map(at -> " " + at.clause()).orElse("");
    }
}
