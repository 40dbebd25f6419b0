package org.sojourn.engine.analysis;

import java.util.Locale;

/** How much of the heap an analysis may still take. */
public final class Memory {
    private static final double USABLE = 0.85;

    public static final String ADVICE =
            "make the model smaller, use 'simulate', or allow more memory (SOJOURN_JAVA_OPTS=-Xmx16g)";

    private Memory() {}

    /** In bytes, with garbage counted as used. */
    public static long available() {
        Runtime runtime = Runtime.getRuntime();
        return (long) (USABLE * runtime.maxMemory()) - (runtime.totalMemory() - runtime.freeMemory());
    }

    public static boolean hasRoomFor(long bytes) {
        if (available() < bytes) {
            System.gc();
        }
        return available() >= bytes;
    }

    public static String limit() {
        return String.format(Locale.ROOT, "%,d MB", Runtime.getRuntime().maxMemory() >> 20);
    }
}
