package org.sojourn.ui.launch;

import java.lang.ref.SoftReference;
import org.sojourn.engine.analysis.Memory;

/**
 * Memory that is held back for the workbench while an analysis runs. The JVM frees it before any thread would get an
 * {@link OutOfMemoryError}, which both leaves room for the editors and tells that the analysis must stop.
 */
final class HeapReserve {
    private static final int BLOCK = 1 << 18;
    private static final long BYTES = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);

    private SoftReference<byte[][]> reserve = allocate();

    private static SoftReference<byte[][]> allocate() {
        return new SoftReference<>(new byte[(int) (BYTES / BLOCK)][BLOCK]);
    }

    boolean isExhausted() {
        if (reserve.get() != null) {
            return false;
        }
        // It may have gone for the sake of another run, which has since ended.
        if (!Memory.hasRoomFor(BYTES)) {
            return true;
        }
        reserve = allocate();
        return false;
    }
}
