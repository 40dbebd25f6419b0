package org.sojourn.lang.syntax;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** How names are written: as they are where they can be, and else between backticks. */
public final class Names {
    private static final String LETTERS = "a-zA-Z_\\u00AA\\u00B5\\u00BA\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u1FFF"
            + "\\u2070-\\u209F\\u2100-\\u218F\\u2C00-\\u2FEF\\u3005-\\uD7FF";
    private static final Pattern PLAIN = Pattern.compile("[" + LETTERS + "][" + LETTERS + "0-9]*+");

    private Names() {}

    public static String spell(String name) {
        return PLAIN.matcher(name).matches() ? name : quote(name);
    }

    static String quote(String name) {
        return "`"
                + name.replace("\\", "\\\\")
                        .replace("`", "\\`")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r") + "`";
    }

    /** The name that a text stands for. An accent typed apart from its letter is the same as one typed with it. */
    public static String read(String text) {
        boolean quoted = text.length() >= 2 && text.startsWith("`") && text.endsWith("`");
        return Normalizer.normalize(quoted ? unescape(text) : text, Normalizer.Form.NFC);
    }

    private static String unescape(String quoted) {
        StringBuilder name = new StringBuilder();
        boolean escaped = false;
        for (char c : quoted.substring(1, quoted.length() - 1).toCharArray()) {
            if (escaped) {
                name.append(c == 'n' ? '\n' : c == 'r' ? '\r' : c);
            } else if (c != '\\') {
                name.append(c);
            }
            escaped = !escaped && c == '\\';
        }
        return name.toString();
    }
}
