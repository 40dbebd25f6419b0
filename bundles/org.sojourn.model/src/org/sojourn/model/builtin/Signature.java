package org.sojourn.model.builtin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.Expression;

/**
 * One way to give the arguments of a distribution.
 *
 * @param positional how many of the first slots may be given without their names
 */
public record Signature(List<Slot> slots, int positional) {
    /** What kind of value an argument is. */
    public enum Shape {
        NUMBER(""),
        INTEGER("#"),
        TEXT("$"),
        LIST("[]"),
        TABLE("[[]]");

        private final String mark;

        Shape(String mark) {
            this.mark = mark;
        }
    }

    public record Slot(String name, Shape shape, boolean optional) {}

    /**
     * Reads a form such as {@code "phases# | rate"}. Slots after the bar must be named, a mark after a name gives its
     * shape, and {@code ?} makes it optional.
     */
    static Signature of(String form) {
        List<Slot> slots = new ArrayList<>();
        int positional = -1;
        for (String word : form.split(" ")) {
            if (word.equals("|")) {
                positional = slots.size();
            } else {
                String name = word.replaceAll("\\W", "");
                String mark = word.substring(name.length()).replace("?", "");
                Shape shape = Stream.of(Shape.values())
                        .filter(s -> s.mark.equals(mark))
                        .findFirst()
                        .orElseThrow();
                slots.add(new Slot(name, shape, word.endsWith("?")));
            }
        }
        return new Signature(List.copyOf(slots), positional < 0 ? slots.size() : positional);
    }

    /** The arguments by slot, if they fit this signature. */
    public Optional<Map<Slot, Expression>> bind(List<Argument> arguments) {
        Map<Slot, Expression> bound = new LinkedHashMap<>();
        boolean named = false;
        for (Argument argument : arguments) {
            named |= argument.getName() != null;
            Optional<Slot> slot = named
                    ? slots.stream()
                            .filter(s -> s.name().equals(argument.getName()))
                            .findFirst()
                    : slots.stream().limit(positional).skip(bound.size()).findFirst();
            if (slot.isEmpty() || bound.put(slot.get(), argument.getValue()) != null) {
                return Optional.empty();
            }
        }
        return slots.stream().allMatch(s -> s.optional() || bound.containsKey(s))
                ? Optional.of(bound)
                : Optional.empty();
    }

    /** As the user would write it, such as {@code erlang(phases, rate = ...)}. */
    public String usage(String function) {
        return IntStream.range(0, slots.size())
                .mapToObj(i -> slots.get(i).name() + (i < positional ? "" : " = ..."))
                .collect(Collectors.joining(", ", function + "(", ")"));
    }
}
