package org.sojourn.exchange.phrase;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.exchange.phrase.Phrase.Form;

/** Reads the expressions of all {@link Dialect}s, by precedence climbing. */
public final class PhraseParser {
    private static final int DEEPEST = 1000;
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("->", "<->"),
            Set.of("||"),
            Set.of("&&"),
            Set.of("==", "!="),
            Set.of("<", "<=", ">", ">=", "in"),
            Set.of("+", "-"),
            Set.of("*", "/", "%"));
    private static final int EQUALITY = 3;
    private static final int SUM = 5;
    /** After any other name, a bracket in a multiset opens the guard of a tuple. */
    private static final Set<String> COEFFICIENT_FUNCTIONS =
            Set.of("If", "Card", "CN", "Min", "Max", "Mod", "Pow", "Abs", "Floor", "Ceil", "Round", "Fract");

    private record Token(String text, int start, int end) {}

    private final String source;
    private final Dialect dialect;
    private final List<Token> tokens;
    private int next;
    private int depth;
    /** Whether {@code <} opens a tuple here, and so does not compare. */
    private boolean multiset;

    private PhraseParser(String source, Dialect dialect, boolean multiset) {
        this.source = Normalizer.normalize(source, Normalizer.Form.NFC);
        this.dialect = dialect;
        this.multiset = multiset;
        this.tokens = dialect.token()
                .matcher(this.source)
                .results()
                .map(match -> new Token(match.group(), match.start(), match.end()))
                .toList();
    }

    /** @throws Unfit if the text is no expression */
    public static Phrase parse(String text, Dialect dialect) {
        return new PhraseParser(text, dialect, false).whole();
    }

    /** For a sum of tuples, such as {@code 2<x> + <y++>}. */
    public static Phrase parseMultiset(String text, Dialect dialect) {
        return new PhraseParser(text, dialect, true).whole();
    }

    private Phrase whole() {
        Phrase phrase = expression();
        accept(";");
        if (next < tokens.size()) {
            throw unexpected();
        }
        return phrase;
    }

    private Phrase expression() {
        if (accept("IF")) {
            Phrase condition = nested(false, () -> binary(0));
            expect(":");
            Phrase value = nested(multiset, this::expression);
            accept(";");
            return Phrase.operation("?", condition, value, nested(multiset, this::expression));
        }
        accept("ELSE");
        Phrase phrase = binary(multiset ? SUM : 0);
        if (accept("?")) {
            Phrase value = nested(multiset, this::expression);
            expect(":");
            return Phrase.operation("?", phrase, value, nested(multiset, this::expression));
        }
        return accept("=") ? Phrase.operation("=", phrase, nested(false, this::expression)) : phrase;
    }

    private Phrase binary(int level) {
        if (level == LEVELS.size()) {
            return juxtaposed();
        } else if (level == EQUALITY && dialect != Dialect.SCPN && !atSuccessor() && accept("!")) {
            return Phrase.operation("!", nested(multiset, () -> binary(level)));
        }
        Phrase left = binary(level + 1);
        while (true) {
            boolean negated = level == EQUALITY + 1 && peek(1).equals("in") && accept("!");
            if (!LEVELS.get(level).contains(peek(0))) {
                return left;
            }
            String operator = peek(0);
            next++;
            left = Phrase.operation(operator, left, binary(level + 1));
            left = negated ? Phrase.operation("!", left) : left;
        }
    }

    /** A factor needs no sign before a tuple, an impulse or an observation. */
    private Phrase juxtaposed() {
        Phrase factor = prefixed();
        while (multiset && Set.of("<", "[").contains(peek(0))
                || isName(raw(0)) && !peek(0).matches("IF|ELSE|in") && peek(1).matches("[\\[{^]")) {
            factor = Phrase.operation("*", factor, prefixed());
        }
        return factor;
    }

    private Phrase prefixed() {
        if (atSuccessor() || dialect.isSymmetric() && peek(0).equals("^")) {
            return Phrase.operation(take().equals("!") ? "++" : "--", nested(multiset, this::prefixed));
        } else if (accept("+")) {
            return nested(multiset, this::prefixed);
        } else if (peek(0).equals("-") || peek(0).equals("!")) {
            return Phrase.operation(dialect.canonical(take()), nested(multiset, this::prefixed));
        }
        Phrase phrase = primary();
        while (Set.of("++", "--", ".").contains(peek(0))) {
            String operator = take();
            phrase = operator.equals(".")
                    ? Phrase.operation(".", phrase, Phrase.name(name()))
                    : Phrase.operation(operator, phrase);
        }
        return accept("^") ? Phrase.call("pow", phrase, nested(multiset, this::prefixed)) : phrase;
    }

    private boolean atSuccessor() {
        return dialect == Dialect.GREATSPN_NET && raw(0).equals("!") && isName(raw(1));
    }

    private Phrase primary() {
        String word = raw(0);
        if (word.matches("\\.?\\d.*")) {
            return new Phrase(Form.NUMBER, take(), List.of());
        } else if (word.length() > 1 && word.startsWith("\"")) {
            return new Phrase(Form.STRING, take().substring(1, word.length() - 1), List.of());
        } else if (accept("(")) {
            Phrase inner = nested(multiset, this::expression);
            expect(")");
            return inner;
        } else if (accept("#")) {
            return count();
        } else if (accept("{")) {
            return new Phrase(Form.RECORD, "", list("}"));
        } else if (dialect.isSymmetric() && Set.of("<", "[", "@").contains(word)) {
            return colored();
        }
        return named(name());
    }

    private Phrase named(String name) {
        if (dialect == Dialect.PIPE && name.equals("cap") && accept("(")) {
            return Phrase.call("cap", Phrase.name(verbatim(")")));
        } else if (accept("(")) {
            return new Phrase(Form.CALL, name, list(")"));
        } else if ((!multiset || COEFFICIENT_FUNCTIONS.contains(name)) && accept("[")) {
            return new Phrase(Form.CALL, name, list("]"));
        } else if (accept("{")) {
            List<Phrase> operands = new ArrayList<>(List.of(nested(false, this::expression)));
            if (accept("IF")) {
                operands.add(nested(false, this::expression));
            }
            expect("}");
            return new Phrase(Form.OBSERVATION, name, operands);
        }
        return Phrase.name(dialect == Dialect.GREATSPN_NET && name.equals("S") && isName(raw(0)) ? take() : name);
    }

    private Phrase count() {
        if (dialect == Dialect.PIPE && accept("(")) {
            List<String> names = List.of(verbatim(")").split("\\s*,\\s*", 2));
            return new Phrase(
                    Form.COUNT,
                    names.get(0),
                    names.stream().skip(1).map(Phrase::name).toList());
        }
        String place = name();
        while (dialect == Dialect.SCPN && accept(".")) {
            place += "." + name();
        }
        return new Phrase(Form.COUNT, place, dialect == Dialect.SCPN && accept("(") ? list(")") : List.of());
    }

    private Phrase colored() {
        if (accept("@")) {
            String colorClass = isName(raw(0)) && !peek(0).equals("in") ? take() : "";
            return Phrase.call("@", Phrase.name(colorClass), accept("[") ? only(list("]")) : Phrase.ZERO);
        } else if (accept("[")) {
            Phrase guard = only(list("]"));
            return peek(0).equals("<") ? Phrase.operation("*", guard, nested(multiset, this::colored)) : guard;
        }
        expect("<");
        List<Phrase> elements = new ArrayList<>();
        do {
            elements.add(nested(false, () -> binary(SUM)));
        } while (accept(","));
        expect(">");
        Phrase tuple = Phrase.tuple(elements);
        return accept("[") ? Phrase.call("filter", tuple, only(list("]"))) : tuple;
    }

    private Phrase only(List<Phrase> phrases) {
        if (phrases.size() != 1) {
            throw new Unfit("a bracket in '" + shown() + "' must hold one expression");
        }
        return phrases.get(0);
    }

    private List<Phrase> list(String end) {
        List<Phrase> elements = new ArrayList<>();
        while (!accept(end)) {
            elements.add(nested(false, this::expression));
            if (!accept(",") && !accept(";") && !peek(0).equals(end)) {
                throw unexpected();
            }
        }
        return elements;
    }

    /** PIPE's names may hold spaces and signs. */
    private String verbatim(String end) {
        int start = tokens.get(next - 1).end();
        while (!accept(end)) {
            take();
        }
        return source.substring(start, tokens.get(next - 1).start()).strip();
    }

    private Phrase nested(boolean ofTuples, Supplier<Phrase> inner) {
        if (++depth > DEEPEST) {
            throw new Unfit("an expression is nested more than " + DEEPEST + " deep, which is the limit");
        }
        boolean outer = multiset;
        multiset = ofTuples;
        Phrase phrase = inner.get();
        multiset = outer;
        depth--;
        return phrase;
    }

    private String name() {
        if (!isName(raw(0))) {
            throw unexpected();
        }
        return take().replace("$", "");
    }

    private static boolean isName(String word) {
        return !word.isEmpty()
                && (Character.isLetter(word.codePointAt(0)) || word.startsWith("_") || word.matches("\\$.+"));
    }

    private String raw(int ahead) {
        return next + ahead < tokens.size() ? tokens.get(next + ahead).text() : "";
    }

    private String peek(int ahead) {
        return dialect.canonical(raw(ahead));
    }

    private String take() {
        if (next == tokens.size()) {
            throw unexpected();
        }
        return tokens.get(next++).text();
    }

    private boolean accept(String word) {
        boolean found = peek(0).equals(word);
        next += found ? 1 : 0;
        return found;
    }

    private void expect(String word) {
        if (!accept(word)) {
            throw unexpected();
        }
    }

    private Unfit unexpected() {
        return new Unfit("'" + shown() + "' cannot be read: "
                + (next == tokens.size() ? "it ends too soon" : "'" + raw(0) + "' is not expected there")
                + (raw(0).equals(",") && raw(1).matches("\\d.*") ? "; write decimals with a point" : ""));
    }

    private String shown() {
        String line = source.strip().replaceAll("\\s+", " ");
        return line.length() > 80 ? line.substring(0, 77) + "..." : line;
    }
}
