package org.sojourn.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/** The command line that gives a result again. */
public final class CommandText {
    private CommandText() {}

    /** For a POSIX shell. A seed that was drawn is named. */
    public static String of(Request request, Findings findings) {
        List<String> words = new ArrayList<>(List.of("sojourn", findings.analysis(), findings.file()));
        request.model().ifPresent(model -> words.addAll(List.of("--model", model)));
        request.settings().forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
        request.measures().forEach(measure -> words.addAll(List.of("--measure", measure)));
        Map<String, String> options = new LinkedHashMap<>(findings.options());
        Optional.ofNullable(findings.report().facts().get("seed"))
                .ifPresent(seed -> options.putIfAbsent("seed", seed.toString()));
        options.forEach((name, value) -> words.addAll(List.of("--" + name, value)));
        return words.stream().map(CommandText::quote).collect(Collectors.joining(" "));
    }

    private static String quote(String word) {
        return word.matches("[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
