package org.sojourn.exchange.script;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** The text of one model, as a reader puts it together. Each line knows where in the user's file it came from. */
public final class ModelScript {
    /** The parts of the text, in their order. */
    public enum Section {
        COMMENTS,
        PARAMETERS,
        COLORS,
        PLACES,
        TRANSITIONS,
        MEASURES
    }

    /** A line of the text. */
    public record Line(String text, Location origin) {}

    private final Subject model;
    private final Map<Section, List<Line>> sections = new EnumMap<>(Section.class);
    private final Map<Section, Set<String>> taken = new EnumMap<>(Section.class);
    private final Set<Diagnostic> notes = new LinkedHashSet<>();

    /** @param model whose kind is the words that its text starts with */
    public ModelScript(Subject model) {
        this.model = model;
    }

    public Subject model() {
        return model;
    }

    /**
     * A name for an element that no other of its section has, spelt for the text.
     *
     * @param id appended to a label that is taken, and standing in for one that is empty
     */
    public String claim(Section section, String label, String id) {
        Section names = section == Section.MEASURES ? Section.PARAMETERS : section;
        return Code.spell(distinct(label, id, taken.computeIfAbsent(names, key -> new HashSet<>())));
    }

    static String distinct(String label, String id, Set<String> taken) {
        String suffix = tidy(id).isEmpty() ? "2" : tidy(id);
        String name = tidy(label).isEmpty() ? suffix : tidy(label);
        String candidate = name;
        for (int use = 1; !taken.add(candidate); use++) {
            candidate = name + "_" + suffix + (use > 1 ? "_" + use : "");
        }
        return candidate;
    }

    /** A label on one line, and in one form of Unicode. */
    public static String tidy(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC)
                .replaceAll("(?U)[\\s\\p{Cc}]+", " ")
                .strip();
    }

    public void add(Section section, String text, Location origin) {
        text.lines()
                .forEach(line -> sections.computeIfAbsent(section, key -> new ArrayList<>())
                        .add(new Line("  " + line, origin)));
    }

    public void comment(Section section, String text, Location origin) {
        Stream.of(text.split("\\R"))
                .map(ModelScript::tidy)
                .filter(line -> !line.isEmpty())
                .forEach(line -> add(section, "// " + line, origin));
    }

    /**
     * Adds a measure. One that cannot be carried over changes no other result, so it becomes a warning and a comment.
     *
     * @param original as the file has it
     * @return its name, if it was added
     */
    public Optional<String> measure(Subject measure, String original, Supplier<Code> value) {
        try {
            Code code = value.get();
            String name = claim(Section.MEASURES, measure.name(), "");
            add(Section.MEASURES, "measure " + name + " = " + code + ";", measure.location());
            return Optional.of(name);
        } catch (Unfit e) {
            warn(measure.location(), measure + " is left out: " + e.getMessage());
            comment(Section.MEASURES, "Left out: " + measure.name() + " = " + tidy(original), measure.location());
            return Optional.empty();
        }
    }

    public void note(Location origin, String message) {
        notes.add(Diagnostic.note(origin, message));
    }

    public void warn(Location origin, String message) {
        notes.add(Diagnostic.warning(origin, message));
    }

    /** The end of a node's declaration. Coordinates that are no numbers give no position. */
    public static String position(
            Optional<String> x, Optional<String> y, DoubleUnaryOperator toX, DoubleUnaryOperator toY) {
        try {
            return " @(" + coordinate(x, toX) + ", " + coordinate(y, toY) + ")";
        } catch (NumberFormatException e) {
            return "";
        }
    }

    public static String position(XmlElement spot, double scale) {
        return position(spot.attribute("x"), spot.attribute("y"), x -> x * scale, y -> y * scale);
    }

    private static String coordinate(Optional<String> given, DoubleUnaryOperator map) {
        return BigDecimal.valueOf(map.applyAsDouble(Double.parseDouble(given.orElse(""))))
                .setScale(2, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    List<Diagnostic> notes() {
        return List.copyOf(notes);
    }

    List<Line> lines(String name) {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(model.kind() + " " + Code.spell(name) + " {", model.location()));
        for (List<Line> section : sections.values()) {
            if (lines.size() > 1) {
                lines.add(new Line("", model.location()));
            }
            lines.addAll(section);
        }
        lines.add(new Line("}", model.location()));
        return lines;
    }
}
