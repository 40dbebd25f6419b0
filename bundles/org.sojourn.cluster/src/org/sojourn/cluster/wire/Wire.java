package org.sojourn.cluster.wire;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Turns messages into bytes and back. A message is made of numbers, strings, lists, maps and the records and
 * enumerations that can be reached from its type. No other class is ever loaded or made for what arrives.
 */
public final class Wire<T> {
    private final Class<T> root;
    private final Map<String, Class<?>> types = new HashMap<>();

    /** @param further records that may stand where a message has just an {@code Object} */
    public Wire(Class<T> root, Class<?>... further) {
        this.root = root;
        admit(root);
        Stream.of(further).forEach(this::admit);
    }

    private void admit(Type type) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(this::admit);
        } else if (type instanceof Class<?> plain) {
            if (plain.isRecord() || plain.isEnum()) {
                if (types.put(plain.getName(), plain) == null && plain.isRecord()) {
                    Stream.of(plain.getRecordComponents()).forEach(part -> admit(part.getGenericType()));
                }
            } else if (plain.isSealed()) {
                Stream.of(plain.getPermittedSubclasses()).forEach(this::admit);
            }
        }
    }

    public byte[] write(T message) {
        return Encoder.bytes(message);
    }

    /** @throws IllegalArgumentException if it is damaged, or holds anything of a foreign type */
    public T read(byte[] bytes) {
        try {
            return root.cast(new Decoder(ByteBuffer.wrap(bytes), types).value(0));
        } catch (ReflectiveOperationException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | ClassCastException e) {
            throw new IllegalArgumentException("the message is damaged", e);
        }
    }
}
