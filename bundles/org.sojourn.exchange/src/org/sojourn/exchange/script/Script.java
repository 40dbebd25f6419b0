package org.sojourn.exchange.script;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.script.ModelScript.Line;

/** Another tool's file, said in Sojourn's language. All readers make one, so their models get the language's checks. */
public final class Script {
    private final List<Line> lines = new ArrayList<>();
    private final List<Diagnostic> notes = new ArrayList<>();
    private final Map<String, Diagnostic> refusals = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    public static Script of(ModelScript only) {
        Script script = new Script();
        script.add(only.model().name(), "", () -> only);
        return script;
    }

    /** The name of a file without its folder and its ending, for a model that has no other. */
    public static String stem(String file) {
        String stem = file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
        return stem.isBlank() ? "Model" : stem;
    }

    /** Adds a model. If it cannot be read, the file's other models still can. */
    public void add(String label, String id, Supplier<ModelScript> reader) {
        String name = ModelScript.distinct(label, id, names);
        try {
            ModelScript model = reader.get();
            if (!lines.isEmpty()) {
                lines.add(new Line("", model.model().location()));
            }
            lines.addAll(model.lines(name));
            notes.addAll(model.notes());
        } catch (ModelException e) {
            refusals.put(name, e.diagnostics().get(0));
        }
    }

    public void note(Diagnostic note) {
        notes.add(note);
    }

    public String text() {
        return lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    }

    /** Where in the user's file a spot of the text came from. */
    public Location origin(Location inText) {
        return inText.line() < 1 || inText.line() > lines.size()
                ? Location.of(inText.file())
                : lines.get(inText.line() - 1).origin();
    }

    /** Whether no model was left out. */
    public boolean isComplete() {
        return refusals.isEmpty();
    }

    /** How the warning about a model that was left out begins. */
    public static String leftOut(String model) {
        return "net '" + model + "' is left out: ";
    }

    /** What there is to say. A refusal is an error if no model is left, and else a warning. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(notes);
        refusals.forEach((name, error) -> all.add(
                lines.isEmpty() ? error : Diagnostic.warning(error.location(), leftOut(name) + error.message())));
        return all;
    }
}
