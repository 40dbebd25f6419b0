package org.sojourn.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/** The command line that gives a result again. */
public final class CommandText {
    private CommandText() {}

    /** For a POSIX shell. A seed that was drawn is named. */
    public static String of(Request request, Findings findings) {
        String file = (findings.file().startsWith("-") ? "./" : "") + findings.file();
        List<String> words = new ArrayList<>(List.of("sojourn", findings.analysis(), file));
        request.model().ifPresent(model -> words.addAll(flag("model", model)));
        request.settings().forEach((name, value) -> words.addAll(flag("set", name + "=" + value)));
        request.measures().forEach(measure -> words.addAll(flag("measure", measure)));
        Map<String, String> options = new LinkedHashMap<>(findings.options());
        findings.seed().ifPresent(seed -> options.putIfAbsent("seed", seed));
        // With its journal, a sweep would only read its results back, or refuse the seed as another option.
        options.remove("journal");
        options.forEach((name, value) -> words.addAll(flag(name, value)));
        return words.stream().map(CommandText::quote).collect(Collectors.joining(" "));
    }

    /** A value that starts with a dash must not pass for a flag. */
    private static List<String> flag(String name, String value) {
        return value.startsWith("-") ? List.of("--" + name + "=" + value) : List.of("--" + name, value);
    }

    private static String quote(String word) {
        return word.matches("(?!=)[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
