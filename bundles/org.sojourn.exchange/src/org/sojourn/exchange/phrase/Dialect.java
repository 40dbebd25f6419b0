package org.sojourn.exchange.phrase;

import java.util.Map;
import java.util.regex.Pattern;

/** How a tool writes its expressions. */
public enum Dialect {
    GREATSPN(true, Map.of("=", "==", "when", "IF", "ever", "ELSE")),
    /** That of {@code .net} files, where {@code !x} is the successor of a colour. */
    GREATSPN_NET(
            true,
            Map.of(
                    "=", "==", "when", "IF", "ever", "ELSE", "&", "&&", "|", "||", "~", "!", "and", "&&", "or", "||",
                    "not", "!")),
    EDSPN(false, Map.of("=", "==", "AND", "&&", "OR", "||", "NOT", "!")),
    SCPN(false, Map.of()),
    PIPE(false, Map.of());

    private static final String OPERANDS = "(?:\\d+\\.(?!\\.)\\d*|\\.\\d+|\\d+)(?:[eE][+-]?\\d{1,4})?"
            + "|\\$?[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+|\"[^\"]*+\"";

    private final Pattern token;
    private final boolean symmetric;
    private final Map<String, String> synonyms;

    Dialect(boolean symmetric, Map<String, String> synonyms) {
        this.token = Pattern.compile(
                OPERANDS + (symmetric ? "|<->|->|\\+\\+|--" : "") + "|&&|\\|\\||[=!/<>]=|<>|\\.\\.|[^\\s\\u00A0]");
        this.symmetric = symmetric;
        this.synonyms = synonyms;
    }

    Pattern token() {
        return token;
    }

    /** Whether it has tuples of colours. Such a dialect also divides whole numbers as such where one is needed. */
    public boolean isSymmetric() {
        return symmetric;
    }

    String canonical(String word) {
        return word.equals("/=") || word.equals("<>") ? "!=" : synonyms.getOrDefault(word, word);
    }
}
