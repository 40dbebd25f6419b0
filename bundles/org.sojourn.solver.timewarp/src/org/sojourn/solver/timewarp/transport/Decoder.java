package org.sojourn.solver.timewarp.transport;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Reads what an {@link Encoder} has written. */
public final class Decoder {
    private final ByteBuffer buffer;

    public Decoder(byte[] message) {
        this.buffer = ByteBuffer.wrap(message);
    }

    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    public <E extends Enum<E>> E tag(List<E> tags) {
        return tags.get(buffer.get());
    }

    public boolean flag() {
        return buffer.get() != 0;
    }

    public int integer() {
        return buffer.getInt();
    }

    public long word() {
        return buffer.getLong();
    }

    public double real() {
        return buffer.getDouble();
    }

    /** A number of items that follow, which cannot exceed the bytes that do. */
    public int length() {
        return Objects.checkIndex(integer(), buffer.remaining() + 1);
    }

    public int[] integers() {
        int[] values = new int[length()];
        Arrays.setAll(values, i -> integer());
        return values;
    }

    public long[] words() {
        long[] values = new long[length()];
        Arrays.setAll(values, i -> word());
        return values;
    }

    public double[] reals() {
        double[] values = new double[length()];
        Arrays.setAll(values, i -> real());
        return values;
    }

    public byte[] bytes() {
        byte[] values = new byte[length()];
        buffer.get(values);
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <T> List<T> list(Function<Decoder, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = length(); left > 0; left--) {
            items.add(reader.apply(this));
        }
        return items;
    }
}
