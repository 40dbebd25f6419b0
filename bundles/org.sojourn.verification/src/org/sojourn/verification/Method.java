package org.sojourn.verification;

import java.util.Map;

/**
 * One way to the measures.
 *
 * @param name what the tables call it
 * @param options those that choose it; the {@link Runner} adds the rest
 */
record Method(String name, Basis basis, String verb, Map<String, String> options) {
    /** What a method rests on. A fault in that is common to all the methods that share it. */
    enum Basis {
        PRODUCT_FORM,
        STATE_SPACE,
        SIMULATION,
        TIME_WARP,
        STRUCTURE,
        PAGES;

        boolean isRandom() {
            return this == SIMULATION || this == TIME_WARP;
        }
    }

    static final Method SOLVE = new Method("solve", Basis.STATE_SPACE, "solve", Map.of());
    static final Method PRODUCT_FORM = new Method("solve", Basis.PRODUCT_FORM, "solve", Map.of());
    static final Method PHASES = new Method("phases", Basis.STATE_SPACE, "solve", Map.of("order", "8"));
    static final Method SIMULATE = new Method("simulate", Basis.SIMULATION, "simulate", Map.of());
    static final Method CONTROLLED = new Method("controlled", Basis.SIMULATION, "simulate", Map.of("control", "auto"));
    static final Method TIME_WARP = new Method("time-warp", Basis.TIME_WARP, "simulate", Map.of("method", "time-warp"));
    static final Method BOUNDS = new Method("bounds", Basis.STRUCTURE, "bounds", Map.of());
    static final Method APPROXIMATE = new Method("approximate", Basis.PAGES, "approximate", Map.of());

    /** By a name that {@code solve --method} takes. */
    static Method solver(String name) {
        return new Method(name, Basis.STATE_SPACE, "solve", Map.of("method", name));
    }

    static Method splitting(String measure) {
        return new Method("splitting", Basis.SIMULATION, "simulate", Map.of("rare", measure));
    }
}
