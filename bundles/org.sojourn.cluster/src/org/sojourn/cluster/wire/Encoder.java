package org.sojourn.cluster.wire;

import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Writes one message. Numbers keep every bit, and maps their order, since sums depend on it. */
final class Encoder {
    /** Looking them up is slow. */
    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private final Map<String, Integer> strings = new HashMap<>();
    private ByteBuffer out = ByteBuffer.allocate(256);

    private Encoder() {}

    static byte[] bytes(Object message) {
        Encoder encoder = new Encoder();
        encoder.value(message);
        return Arrays.copyOf(encoder.out.array(), encoder.out.position());
    }

    /** Writes the tag, and makes room for so many bytes after it. */
    private ByteBuffer start(Tag tag, int bytes) {
        if (out.remaining() <= bytes) {
            out = ByteBuffer.allocate(Math.addExact(out.capacity(), Math.max(out.capacity(), bytes + 1)))
                    .put(out.flip());
        }
        return out.put((byte) tag.ordinal());
    }

    private void value(Object value) {
        if (value instanceof Double number) {
            start(Tag.DOUBLE, 8).putDouble(number);
        } else if (value instanceof Integer number) {
            start(Tag.INT, 4).putInt(number);
        } else if (value instanceof Long number) {
            start(Tag.LONG, 8).putLong(number);
        } else if (value instanceof Boolean truth) {
            start(Tag.BOOLEAN, 1).put((byte) (truth ? 1 : 0));
        } else if (value instanceof BigInteger number) {
            bytes(Tag.BIG_INTEGER, number.toByteArray());
        } else if (value instanceof String text) {
            string(text);
        } else if (value instanceof byte[] bytes) {
            bytes(Tag.BYTES, bytes);
        } else if (value instanceof long[] numbers) {
            LongStream.of(numbers)
                    .forEach(start(Tag.LONGS, 4 + 8 * numbers.length).putInt(numbers.length)::putLong);
        } else if (value instanceof double[] numbers) {
            DoubleStream.of(numbers)
                    .forEach(start(Tag.DOUBLES, 4 + 8 * numbers.length).putInt(numbers.length)::putDouble);
        } else {
            compound(value);
        }
    }

    private void compound(Object value) {
        if (value instanceof double[][] rows) {
            all(Tag.MATRIX, Arrays.asList(rows));
        } else if (value instanceof List<?> list) {
            all(Tag.LIST, list);
        } else if (value instanceof Map<?, ?> map) {
            start(Tag.MAP, 4).putInt(map.size());
            map.forEach((key, mapped) -> {
                value(key);
                value(mapped);
            });
        } else if (value instanceof Optional<?> optional) {
            all(Tag.OPTIONAL, optional.stream().toList());
        } else if (value instanceof OptionalLong optional) {
            all(Tag.OPTIONAL_LONG, optional.stream().boxed().toList());
        } else if (value instanceof OptionalDouble optional) {
            all(Tag.OPTIONAL_DOUBLE, optional.stream().boxed().toList());
        } else if (value instanceof Enum<?> constant) {
            start(Tag.CONSTANT, 4).putInt(constant.ordinal());
            string(constant.getDeclaringClass().getName());
        } else if (value instanceof Record whole) {
            parts(whole);
        } else {
            throw new IllegalArgumentException("a " + value.getClass().getName() + " cannot travel");
        }
    }

    private void parts(Record whole) {
        start(Tag.RECORD, 0);
        string(whole.getClass().getName());
        try {
            for (RecordComponent part : COMPONENTS.get(whole.getClass())) {
                value(part.getAccessor().invoke(whole));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("a " + whole.getClass().getName() + " cannot travel", e);
        }
    }

    private void all(Tag tag, List<?> values) {
        start(tag, 4).putInt(values.size());
        values.forEach(this::value);
    }

    private void string(String text) {
        Integer known = strings.putIfAbsent(text, strings.size());
        if (known == null) {
            bytes(Tag.STRING, text.getBytes(StandardCharsets.UTF_8));
        } else {
            start(Tag.KNOWN_STRING, 4).putInt(known);
        }
    }

    private void bytes(Tag tag, byte[] bytes) {
        start(tag, 4 + bytes.length).putInt(bytes.length).put(bytes);
    }
}
