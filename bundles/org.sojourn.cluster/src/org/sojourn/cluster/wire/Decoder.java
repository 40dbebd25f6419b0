package org.sojourn.cluster.wire;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads one message. */
final class Decoder {
    private static final int DEEPEST = 32;
    private static final Tag[] TAGS = Tag.values();
    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            Object[] parts = Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray();
            return Stream.of(type.getConstructors())
                    .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), parts))
                    .findFirst()
                    .orElseThrow();
        }
    };

    private final ByteBuffer in;
    private final Map<String, Class<?>> types;
    private final List<String> strings = new ArrayList<>();

    Decoder(ByteBuffer in, Map<String, Class<?>> types) {
        this.in = in;
        this.types = types;
    }

    Object value(int depth) throws ReflectiveOperationException {
        if (depth > DEEPEST) {
            throw new IllegalArgumentException("the message is nested too deeply");
        }
        return switch (TAGS[in.get()]) {
            case BOOLEAN -> in.get() != 0;
            case INT -> in.getInt();
            case LONG -> in.getLong();
            case DOUBLE -> in.getDouble();
            case BIG_INTEGER -> new BigInteger(bytes());
            case STRING -> newString();
            case KNOWN_STRING -> strings.get(in.getInt());
            case BYTES -> bytes();
            case LONGS -> LongStream.range(0, count()).map(i -> in.getLong()).toArray();
            case DOUBLES ->
                LongStream.range(0, count()).mapToDouble(i -> in.getDouble()).toArray();
            case MATRIX ->
                values(count(), depth).stream().map(double[].class::cast).toArray(double[][]::new);
            case LIST -> values(count(), depth);
            case MAP -> map(values(2 * count(), depth));
            case OPTIONAL -> values(count(), depth).stream().findFirst();
            case OPTIONAL_LONG ->
                values(count(), depth).stream().mapToLong(Long.class::cast).findFirst();
            case OPTIONAL_DOUBLE ->
                values(count(), depth).stream().mapToDouble(Double.class::cast).findFirst();
            case CONSTANT -> constant(in.getInt(), type(depth, Class::isEnum));
            case RECORD -> whole(type(depth, Class::isRecord), depth);
        };
    }

    /** Each item takes a byte at least, so a wrong count cannot fill the memory. */
    private int count() {
        return Objects.checkIndex(in.getInt(), in.remaining() + 1);
    }

    private byte[] bytes() {
        byte[] bytes = new byte[count()];
        in.get(bytes);
        return bytes;
    }

    private String newString() {
        strings.add(new String(bytes(), StandardCharsets.UTF_8));
        return strings.get(strings.size() - 1);
    }

    private List<Object> values(int count, int depth) throws ReflectiveOperationException {
        List<Object> values = new ArrayList<>();
        while (values.size() < count) {
            values.add(value(depth + 1));
        }
        return Collections.unmodifiableList(values);
    }

    private static Map<Object, Object> map(List<Object> pairs) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            map.put(pairs.get(i), pairs.get(i + 1));
        }
        return Collections.unmodifiableMap(map);
    }

    private Class<?> type(int depth, Predicate<Class<?>> kind) throws ReflectiveOperationException {
        String name = (String) value(depth + 1);
        return Optional.<Class<?>>ofNullable(types.get(name))
                .filter(kind)
                .orElseThrow(() -> new IllegalArgumentException("a message must not hold a " + name));
    }

    private static Object constant(int ordinal, Class<?> type) {
        return type.getEnumConstants()[ordinal];
    }

    private Object whole(Class<?> type, int depth) throws ReflectiveOperationException {
        Constructor<?> constructor = CONSTRUCTORS.get(type);
        return constructor.newInstance(
                values(constructor.getParameterCount(), depth).toArray());
    }
}
