package org.sojourn.exchange.symmetric;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.model.support.Wording;

/**
 * A multiset of tuples of colours, in terms of a transition's variables. It is known in two ways, since a marking
 * needs the one and an arc the other.
 *
 * @param tokens its tuples, among which equal ones may be
 * @param count how often it holds a tuple
 */
record Bag(List<ColorClass> domain, Supplier<List<Token>> tokens, Function<List<Code>, Code> count) {
    private static final int MOST_LISTED = 10_000;

    /** So many copies of a tuple. */
    record Token(List<Code> colors, Code copies) {}

    /** The one tuple of no colours. */
    static Bag plain(Code copies) {
        return new Bag(List.of(), () -> List.of(new Token(List.of(), copies)), colors -> copies);
    }

    static Bag of(ColorClass colorClass, Code color) {
        return new Bag(
                List.of(colorClass),
                () -> List.of(new Token(List.of(color), Code.ONE)),
                colors -> colors.get(0).with("==", color).asNumber());
    }

    /** Its tokens are found by going through the domain. */
    static Bag counted(List<ColorClass> domain, Function<List<Code>, Code> count) {
        return new Bag(
                domain,
                () -> tuples(domain).stream()
                        .map(colors -> new Token(colors, count.apply(colors).folded()))
                        .toList(),
                count);
    }

    /** How often it holds each tuple, if that is the same for all. */
    Optional<Code> evenCount() {
        Code any = Code.atom("\n", Code.Nature.WHOLE, true);
        return Optional.of(count.apply(Collections.nCopies(domain.size(), any)))
                .filter(copies -> !copies.text().contains(any.text()));
    }

    Bag plus(Bag other) {
        return new Bag(
                domain,
                () -> joined(tokens.get(), other.tokens.get()),
                colors -> count.apply(colors).with("+", other.count.apply(colors)));
    }

    Bag minus(Bag other) {
        return counted(domain, colors -> count.apply(colors).with("-", other.count.apply(colors)));
    }

    /** Each tuple as often as before, times a factor that may depend on it. */
    Bag scaled(Function<List<Code>, Code> factor) {
        return new Bag(
                domain,
                () -> tokens.get().stream()
                        .map(token -> new Token(
                                token.colors(), factor.apply(token.colors()).with("*", token.copies())))
                        .toList(),
                colors -> factor.apply(colors).with("*", count.apply(colors)));
    }

    /** The Cartesian product. */
    Bag times(Bag other) {
        int split = domain.size();
        return new Bag(
                joined(domain, other.domain),
                () -> {
                    List<Token> left = tokens.get();
                    List<Token> right = other.tokens.get();
                    limit((double) left.size() * right.size());
                    return left.stream()
                            .flatMap(a -> right.stream()
                                    .map(b -> new Token(
                                            joined(a.colors(), b.colors()),
                                            a.copies().with("*", b.copies()))))
                            .toList();
                },
                colors -> count.apply(colors.subList(0, split))
                        .with("*", other.count.apply(colors.subList(split, colors.size()))));
    }

    static Code size(List<ColorClass> domain) {
        return domain.stream()
                .map(ColorClass::size)
                .reduce(Code.ONE, (a, b) -> a.with("*", b))
                .folded();
    }

    /** The number of a tuple, whose last colour counts fastest. */
    static Code index(List<ColorClass> domain, List<Code> colors) {
        Code index = colors.get(0);
        for (int i = 1; i < colors.size(); i++) {
            index = index.with("*", domain.get(i).size()).with("+", colors.get(i));
        }
        return index.folded();
    }

    /** The tuple that has a number. */
    static List<Code> colors(List<ColorClass> domain, Code index) {
        return IntStream.range(0, domain.size())
                .mapToObj(i -> {
                    Code high = index.quotient(size(domain.subList(i + 1, domain.size())));
                    return (i == 0 ? high : high.with("%", domain.get(i).size())).folded();
                })
                .toList();
    }

    private static List<List<Code>> tuples(List<ColorClass> domain) {
        double size = size(domain).value().orElseThrow(SymmetricNet.SizeNeeded::new);
        limit(size);
        return IntStream.range(0, (int) size)
                .mapToObj(index -> colors(domain, Code.of(index)))
                .toList();
    }

    private static void limit(double tuples) {
        if (tuples > MOST_LISTED) {
            throw new Unfit(
                    "an arc carries more than " + Wording.count(MOST_LISTED, "colour") + ", which is the limit");
        }
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
