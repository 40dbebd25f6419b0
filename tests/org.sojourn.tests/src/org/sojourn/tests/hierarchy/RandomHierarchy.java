package org.sojourn.tests.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random net with nested modules, pages and arrays, and the same net written out by textual substitution. */
final class RandomHierarchy {
    /** One copy of a module or a page: its path, its index, its rate, and the flat names of the places in sight. */
    private record Copy(String path, int index, double rate, Map<String, String> places) {}

    /** A text as it is written, and what it comes to in a copy. */
    private record Piece(String written, Function<Copy, String> flat) {}

    final int size;
    final String hierarchical;
    final String flat;

    private final Random random;
    private final boolean colored;
    private final List<List<Piece>> modules = new ArrayList<>();
    private int names;

    RandomHierarchy(long seed, boolean colored) {
        random = new Random(seed * 7919);
        this.colored = colored;
        size = 2 + random.nextInt(2);
        String kind = colored ? "colored " : "";
        StringBuilder text = new StringBuilder();
        for (int m = 0; m < 2; m++) {
            modules.add(body(List.of(named("A"), named("B")), 1));
            text.append(kind + "module M" + m + " { param r = 99; port A" + sort() + "; port B" + sort() + ";\n"
                    + written(modules.get(m)) + "}\n");
        }
        List<Piece> ring = List.of(element(0), element(1), named("S"));
        List<Piece> each = random.nextBoolean() ? body(ring, 0) : List.of(instance(ring));
        Piece pass = transition(element(0), element(1), ring);
        hierarchical = text + kind + "net Random { param N: int = 1; param r = 1.5; place S" + sort() + ";\n"
                + "place Q[i below N]" + sort() + (colored ? " = i[i < 1 ? 2 : 0]" : " = i < 2 ? 1 : 0") + ";\n"
                + "page p[i below N] {\n" + written(each) + pass.written + "} }";
        StringBuilder out = new StringBuilder(kind + "net Random { place S" + sort() + ";\n");
        for (int i = 0; i < size; i++) {
            out.append(
                    "place `Q[" + i + "]`" + sort() + (colored ? i < 1 ? " = 0[2]" : "" : i < 2 ? " = 1" : "") + ";\n");
            Copy copy = new Copy("p[" + i + "].", i, 1.5, new HashMap<>(Map.of("S", "S")));
            out.append(flat(each, copy)).append(pass.flat.apply(copy));
        }
        flat = out + "}";
    }

    private String sort() {
        return colored ? ": int" : "";
    }

    private static Piece named(String place) {
        return new Piece(place, copy -> "`" + copy.places.get(place) + "`");
    }

    private Piece element(int offset) {
        return new Piece("Q[(i + " + offset + ") % N]", copy -> "`Q[" + (copy.index + offset) % size + "]`");
    }

    private static String written(List<Piece> pieces) {
        return pieces.stream().map(Piece::written).collect(Collectors.joining());
    }

    private static String flat(List<Piece> pieces, Copy copy) {
        return pieces.stream().map(piece -> piece.flat.apply(copy)).collect(Collectors.joining());
    }

    /** Each has a place of the same name, which hides that of the page around it. */
    private List<Piece> body(List<Piece> outer, int depth) {
        List<Piece> sight = Stream.concat(outer.stream(), Stream.of(named("L"))).toList();
        List<Piece> pieces = new ArrayList<>(List.of(new Piece("place L" + sort() + " capacity 1;\n", copy -> {
            copy.places.put("L", copy.path + "L");
            return "place `" + copy.path + "L`" + sort() + " capacity 1;\n";
        })));
        pieces.add(transition(pick(outer), named("L"), sight));
        pieces.add(transition(named("L"), pick(outer), sight));
        if (!modules.isEmpty() && random.nextBoolean()) {
            pieces.add(instance(sight));
        } else if (depth > 0 && random.nextBoolean()) {
            List<Piece> page = body(outer, depth - 1);
            pieces.add(new Piece(
                    "page g {\n" + written(page) + "}\n",
                    copy -> flat(page, new Copy(copy.path + "g.", copy.index, copy.rate, new HashMap<>(copy.places)))));
        }
        return pieces;
    }

    private Piece instance(List<Piece> sight) {
        int module = random.nextInt(modules.size());
        Piece a = pick(sight);
        Piece b = pick(sight);
        int factor = 1 + random.nextInt(3);
        return new Piece(
                "instance m: M" + module + "(r = r * " + factor + ") with B = " + b.written + ", A = " + a.written
                        + ";\n",
                copy -> flat(
                        modules.get(module),
                        new Copy(
                                copy.path + "m.",
                                -1,
                                copy.rate * factor,
                                new HashMap<>(Map.of(
                                        "A",
                                        a.flat.apply(copy).replace("`", ""),
                                        "B",
                                        b.flat.apply(copy).replace("`", ""))))));
    }

    private Piece transition(Piece from, Piece to, List<Piece> sight) {
        String name = "t" + names++;
        Piece read = pick(sight);
        String form = "transition %s: %s" + (colored ? "(x)" : "") + " -> %s" + (colored ? "(1 - x)" : "")
                + " after exponential(rate = %s * (" + (1 + random.nextInt(3)) + (colored ? " + x" : "")
                + " + #%s));\n";
        return new Piece(
                form.formatted(name, from.written, to.written, "r", read.written),
                copy -> form.formatted(
                        "`" + copy.path + name + "`",
                        from.flat.apply(copy),
                        to.flat.apply(copy),
                        copy.rate,
                        read.flat.apply(copy)));
    }

    private Piece pick(List<Piece> pieces) {
        return pieces.get(random.nextInt(pieces.size()));
    }
}
