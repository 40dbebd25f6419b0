package org.sojourn.solver.timewarp.transport;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;

/** Writes a message, which a {@link Decoder} reads in the same order. */
public final class Encoder {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.multiplyExact(2, buffer.position() + bytes))
                    .put(buffer.flip());
        }
        return buffer;
    }

    public Encoder tag(Enum<?> tag) {
        room(1).put((byte) tag.ordinal());
        return this;
    }

    public Encoder flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public Encoder integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Encoder word(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Encoder real(double value) {
        return word(Double.doubleToRawLongBits(value));
    }

    public Encoder integers(int[] values) {
        integer(values.length);
        for (int value : values) {
            integer(value);
        }
        return this;
    }

    public Encoder words(long[] values) {
        integer(values.length);
        for (long value : values) {
            word(value);
        }
        return this;
    }

    public Encoder reals(double[] values) {
        integer(values.length);
        for (double value : values) {
            real(value);
        }
        return this;
    }

    public Encoder bytes(byte[] values) {
        integer(values.length).room(values.length).put(values);
        return this;
    }

    public Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public <T> Encoder list(Collection<T> items, BiConsumer<T, Encoder> writer) {
        integer(items.size());
        items.forEach(item -> writer.accept(item, this));
        return this;
    }

    public boolean isEmpty() {
        return buffer.position() == 0;
    }

    /** The message so far. The next one starts empty. */
    public byte[] take() {
        byte[] message = Arrays.copyOf(buffer.array(), buffer.position());
        buffer.clear();
        return message;
    }
}
