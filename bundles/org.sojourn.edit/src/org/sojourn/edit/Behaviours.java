package org.sojourn.edit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.support.UsageException;

/** What a state does on entry, while it is active and on exit. Each is a statement in its body. */
final class Behaviours {
    private static final Map<Inscription, Function<ChartState, Behaviour>> ALL = new EnumMap<>(Map.of(
            Inscription.ENTRY, ChartState::getEntry,
            Inscription.ACTIVITY, ChartState::getActivity,
            Inscription.EXIT, ChartState::getExit));
    private static final Pattern FIRST_WORD = Pattern.compile("\\s(entry|do|exit)\\s");

    private Behaviours() {}

    static String value(Parsed text, ChartState state, Inscription inscription) {
        Behaviour behaviour = ALL.get(inscription).apply(state);
        return behaviour == null ? "" : text.code(behaviour);
    }

    static void set(Rewrite text, ChartState state, Map<Inscription, String> values) {
        Parsed parsed = text.parsed();
        List<String> added = new ArrayList<>();
        ALL.forEach((inscription, getter) -> {
            String old = value(parsed, state, inscription);
            String value = values.getOrDefault(inscription, old);
            String statement = value.isEmpty() ? "" : inscription.word() + " " + value + ";";
            if (value.equals(old)) {
                return;
            } else if (old.isEmpty()) {
                added.add(statement);
            } else {
                Run run = parsed.run(getter.apply(state));
                text.replace(new Run(parsed.step(run.first(), -1), parsed.step(run.last(), 1)), statement);
            }
        });
        if (!added.isEmpty()) {
            String statements = String.join(" ", added);
            parsed.keyword(state, "{")
                    .ifPresentOrElse(
                            brace -> text.insertAfter(
                                    parsed.endOfLine(brace),
                                    (parsed.startsLine(parsed.endOfLine(brace) + 1) ? "\n" : " ") + statements),
                            () -> Statements.standAlone(text, state, "state", "{ " + statements + " }"));
        }
    }

    /** To follow the state's name. */
    static String label(Parsed text, ChartState state) {
        return ALL.keySet().stream()
                .filter(each -> !value(text, state, each).isEmpty())
                .map(each -> each.word() + " " + value(text, state, each))
                .collect(Collectors.joining("; "));
    }

    static void relabel(Rewrite text, ChartState state, String label) {
        Matcher first = FIRST_WORD.matcher(Typed.masked(label));
        int split = first.find() ? first.start() : label.length();
        Map<Inscription, String> values = new EnumMap<>(Inscription.class);
        for (String phrase : split == label.length() ? List.<String>of() : Typed.phrases(label.substring(split))) {
            Inscription inscription = ALL.keySet().stream()
                    .filter(each -> phrase.startsWith(each.word() + " ") && !values.containsKey(each))
                    .findFirst()
                    .orElseThrow(() -> new UsageException(
                            "a state has one each of 'entry', 'do' and 'exit', so '" + phrase + "' does not fit"));
            values.put(
                    inscription, phrase.substring(inscription.word().length()).strip());
        }
        ALL.keySet().forEach(each -> values.putIfAbsent(each, ""));
        NameAndClauses.read(state, Typed.phrase(label.substring(0, split))).write(text, state);
        text.then(state, ChartState.class, (next, same) -> set(next, same, values));
    }
}
