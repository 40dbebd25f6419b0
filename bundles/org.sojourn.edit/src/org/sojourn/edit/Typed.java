package org.sojourn.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.sojourn.model.support.UsageException;

/** Keeps what the user types for one element from reaching beyond that element. */
final class Typed {
    private static final Pattern QUOTED = Pattern.compile("`(?:\\\\.|[^\\\\`])*+`|\"(?:\\\\.|[^\\\\\"])*+\"");

    private Typed() {}

    /** On one line, and without a semicolon at its end. */
    static String line(String typed) {
        String line = typed.replaceAll("\\s*\\R\\s*", " ").strip();
        String code = masked(line);
        if (code.contains("//") || code.contains("/*")) {
            throw new UsageException("a comment cannot be part of a label; write it in the text");
        } else if (code.contains("`") || code.contains("\"")) {
            throw new UsageException("a quotation mark or a backtick lacks its partner in '" + line + "'");
        }
        return line.endsWith(";") ? line.substring(0, line.length() - 1).strip() : line;
    }

    /** The same, for what is to be a part of one statement. */
    static String phrase(String typed) {
        List<String> phrases = phrases(typed);
        if (phrases.size() > 1) {
            throw new UsageException("a ';' would end the declaration; leave it out");
        }
        return phrases.get(0);
    }

    /** What stands between the semicolons. */
    static List<String> phrases(String typed) {
        String line = line(typed);
        String code = masked(line) + ";";
        List<String> phrases = new ArrayList<>();
        for (int start = 0; start < code.length(); start = code.indexOf(';', start) + 1) {
            phrases.add(line.substring(start, code.indexOf(';', start)).strip());
        }
        return phrases;
    }

    /** The square brackets that a line starts with, and all in them; empty if there are none. */
    static String leadingBrackets(String line) {
        String code = masked(line);
        int depth = 0;
        for (int i = 0; i < code.length() && code.startsWith("["); i++) {
            depth += code.charAt(i) == '[' ? 1 : code.charAt(i) == ']' ? -1 : 0;
            if (depth == 0) {
                return line.substring(0, i + 1);
            }
        }
        return "";
    }

    /** With fillers in place of strings and quoted names. */
    static String masked(String line) {
        return QUOTED.matcher(line)
                .replaceAll(quoted -> "_".repeat(quoted.group().length()));
    }
}
