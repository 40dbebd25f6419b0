package org.sojourn.exchange.symmetric;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.exchange.script.Code;
import org.sojourn.model.support.Wording;

/**
 * A finite class of colours, which are numbered from 0.
 *
 * @param wraps whether the first colour follows the last; if not, the last has no successor
 */
public record ColorClass(String name, List<Part> parts, boolean wraps) {
    /**
     * Colours in a row: those that are listed, or else a prefix with the numbers from the first on.
     *
     * @param subclass empty if the part has no name
     */
    public record Part(String subclass, List<String> listed, String prefix, Code first, Code size) {
        public static Part of(String subclass, List<String> listed) {
            return new Part(subclass, listed, "", Code.ZERO, Code.of(listed.size()));
        }

        public static Part interval(String subclass, String prefix, Code first, Code last) {
            Code size = first.is(1) ? last : last.with("-", first).with("+", Code.ONE);
            return new Part(subclass, List.of(), prefix, first, size.folded());
        }

        private Optional<Code> index(String color) {
            if (!listed.isEmpty() || !color.matches(Pattern.quote(prefix) + "\\d{1,9}")) {
                return Optional.of(listed.indexOf(color)).filter(i -> i >= 0).map(Code::of);
            }
            return Optional.of(Code.number(color.substring(prefix.length())).with("-", first))
                    .filter(i -> !i.with(">=", Code.ZERO)
                            .with("&&", i.with("<", size))
                            .is(0));
        }

        @Override
        public String toString() {
            return listed.isEmpty() ? Wording.list(List.of(prefix + first, "...")) : Wording.list(listed);
        }
    }

    public Code size() {
        return start(parts.size());
    }

    Optional<Code> index(String color) {
        return IntStream.range(0, parts.size())
                .boxed()
                .flatMap(p ->
                        parts.get(p).index(color).map(i -> start(p).with("+", i).folded()).stream())
                .findFirst();
    }

    OptionalInt subclass(String subclass) {
        return IntStream.range(0, parts.size())
                .filter(p -> parts.get(p).subclass().equals(subclass))
                .findFirst();
    }

    /** The condition that a colour lies in a part. */
    Code holds(int part, Code color) {
        return (part == 0 ? Code.TRUE : color.with(">=", start(part)))
                .with("&&", part == parts.size() - 1 ? Code.TRUE : color.with("<", start(part + 1)));
    }

    private Code start(int part) {
        return Code.sum(parts.stream().limit(part).map(Part::size).toList()).folded();
    }

    String legend() {
        return "The colours of " + name + " (" + Wording.list(parts) + ") are numbered from 0 to "
                + size().with("-", Code.ONE).folded() + ".";
    }
}
