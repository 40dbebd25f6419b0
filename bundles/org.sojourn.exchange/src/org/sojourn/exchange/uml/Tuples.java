package org.sojourn.exchange.uml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes apart the bracketed lists in which SPT and MARTE write values. */
final class Tuples {
    private static final Pattern FIELD = Pattern.compile("(\\w+)\\s*=(?!=)\\s*(.*)", Pattern.DOTALL);

    private Tuples() {}

    /** The parts between those separators that are outside all brackets. */
    static List<String> split(String text, String separators) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (depth == 0 && separators.indexOf(c) >= 0) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            } else if ("([{".indexOf(c) >= 0) {
                depth++;
            } else if (")]}".indexOf(c) >= 0) {
                depth = Math.max(0, depth - 1);
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }

    /** The items of a tuple, without their quotes. Any other value is its own only item. */
    static List<String> items(String value) {
        String text =
                value.replaceAll("['\"\u2018\u2019\u201C\u201D\u00B4]", "").strip();
        while (isEnclosed(text)) {
            text = text.substring(1, text.length() - 1).strip();
        }
        return split(text, ",");
    }

    private static boolean isEnclosed(String text) {
        return text.startsWith("(")
                && text.endsWith(")")
                && split(text.substring(1), ")").get(0).length()
                        == text.substring(1, text.length() - 1).strip().length();
    }

    /** The items of the form {@code name = value}, by their names in lower case. */
    static Map<String, String> fields(List<String> items) {
        Map<String, String> fields = new HashMap<>();
        for (String item : items) {
            Matcher field = FIELD.matcher(item);
            if (field.matches()) {
                fields.put(field.group(1).toLowerCase(Locale.ROOT), field.group(2));
            }
        }
        return fields;
    }
}
