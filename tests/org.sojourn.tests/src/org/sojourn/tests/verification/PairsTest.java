package org.sojourn.tests.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.engine.analysis.Option;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.tests.Sojourn;

/** Each model class with each analysis. The workbench's tests try the same pairs. */
class PairsTest {
    private static final String FILE = "../../examples/one-of-each.sdes";
    private static final Path PAGE = Path.of("../../docs/applicability.md");

    private static final Map<String, String> CLASSES = new LinkedHashMap<>();

    static {
        CLASSES.put("Markovian", "net, exponential delays");
        CLASSES.put("FixedRepair", "net, one general delay at a time");
        CLASSES.put("Overlapping", "net, general delays that overlap");
        CLASSES.put("Paged", "net with pages");
        CLASSES.put("Colored", "coloured net");
        CLASSES.put("Fluid", "fluid net");
        CLASSES.put("Closed", "closed queueing network");
        CLASSES.put("Open", "open queueing network");
        CLASSES.put("Automaton", "automaton");
        CLASSES.put("Chart", "statechart");
        CLASSES.put("Kernel", "SDES");
    }

    /** What an analysis cannot start without, and what keeps it short. */
    private static final Map<String, String> OPTIONS = Map.of(
            "vary", "wear=0.25,1",
            "maximize", "up",
            "error", "0.05",
            "events", "20000",
            "seed", "1",
            "max-time", "1e6",
            "threads", "1");

    @Test
    void eachPairWorksOrCheckSaysWhyNotAndTheManualHasTheTable(@TempDir Path folder) throws IOException {
        assertEquals(List.copyOf(CLASSES.keySet()), Document.read(Path.of(FILE)).modelNames());
        List<String> reasons = new ArrayList<>();
        StringBuilder table = new StringBuilder();
        Set<String> verbs = new LinkedHashSet<>();
        CLASSES.forEach((model, title) -> {
            table.append("| ").append(title).append(" |");
            for (JsonElement row : json(Sojourn.run("check", FILE, "--model", model, "--format", "json"))
                    .getAsJsonArray("analyses")) {
                String verb = row.getAsJsonObject().get("analysis").getAsString();
                String reason = row.getAsJsonObject().get("reason").getAsString();
                verbs.add(verb);
                assertAsForeseen(verb, model, reason, folder);
                if (!reason.isEmpty() && !reasons.contains(reason)) {
                    reasons.add(reason);
                }
                table.append(reason.isEmpty() ? " yes |" : " no (" + (reasons.indexOf(reason) + 1) + ") |");
            }
            table.append('\n');
        });
        String expected = "| model class | " + String.join(" | ", verbs) + " |\n" + "|---".repeat(verbs.size() + 1)
                + "|\n" + table + "\n"
                + IntStream.range(0, reasons.size())
                        .mapToObj(i -> i + 1 + ". " + reasons.get(i) + "\n")
                        .collect(Collectors.joining());
        System.out.print(expected);
        assertTrue(
                Files.readString(PAGE).contains(expected),
                "docs/applicability.md should have the table that was printed");
    }

    private static List<String> command(String name, String model, Path folder) {
        String verb = name.equals("time-warp") ? "simulate" : name;
        List<String> arguments = new ArrayList<>(List.of(verb, FILE, "--model", model));
        if (verb.equals("control")) {
            arguments.addAll(
                    List.of("--plant-model", "Markovian", "--speed", "infinite", "--until", "20", "--seed", "1"));
            arguments.addAll(List.of("--log", folder.resolve(model + ".jsonl").toString()));
            return arguments;
        }
        arguments.addAll(List.of("--format", "json"));
        arguments.addAll(verb.equals(name) ? List.of() : List.of("--method", name));
        Analyses.named(verb).options().stream()
                .map(Option::name)
                .filter(OPTIONS::containsKey)
                // A sweep that is given a simulation's options does not choose for itself.
                .filter(option -> !verb.equals("sweep") || option.equals("vary"))
                .forEach(option -> arguments.addAll(List.of("--" + option, OPTIONS.get(option))));
        return arguments;
    }

    private static void assertAsForeseen(String verb, String model, String reason, Path folder) {
        Sojourn.Outcome outcome = Sojourn.run(command(verb, model, folder).toArray(String[]::new));
        String what = verb + " on " + model + ", of which check says '" + reason + "': " + outcome;
        if (!reason.isEmpty()) {
            assertTrue(outcome.status() == 1 && outcome.err().contains(reason.replaceFirst("[:;,] .*", "")), what);
            return;
        }
        assertTrue(outcome.status() == 0 || outcome.status() == 3, what);
        if (verb.equals("control")) {
            assertTrue(outcome.out().contains("fired"), what);
            return;
        }
        for (JsonElement measure : json(outcome).getAsJsonArray("measures")) {
            JsonObject up = measure.getAsJsonObject();
            double value = up.get("value").getAsDouble();
            double error = up.has("low")
                    ? up.get("high").getAsDouble() - up.get("low").getAsDouble()
                    : up.get("error").isJsonNull() ? 0.05 : 2 * up.get("error").getAsDouble();
            assertEquals(0.8, value, error + 1e-12, what);
        }
    }

    private static JsonObject json(Sojourn.Outcome outcome) {
        return JsonParser.parseString(outcome.out()).getAsJsonObject();
    }
}
