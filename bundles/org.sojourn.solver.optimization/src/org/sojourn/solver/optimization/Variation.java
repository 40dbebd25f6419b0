package org.sojourn.solver.optimization;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Option;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** One {@code --vary} as it was typed: the name of a parameter, and values and ranges separated by commas. */
public record Variation(String name, List<String> items) {
    public static final int MOST_VALUES = 100_000;

    private static final Pattern RANGE = Pattern.compile("(.*?)\\.\\.([^:]*)(?::\\s*(\\*)?(.*))?");

    /** Where a range of a real parameter gives no step, this chooses one from its ends. */
    public interface RealStep {
        BigDecimal between(BigDecimal from, BigDecimal to);
    }

    /** @param more ends the description */
    public static Option<List<Variation>> option(String more) {
        return Option.repeated(
                "vary",
                "Vary",
                "NAME=VALUES",
                "A parameter and its values: N=1..5, x=0.1..2:0.1, x=0.001..10:*10 or k=1,2,8. " + more
                        + " Semicolons separate several.",
                Variation::parse);
    }

    private static Variation parse(String text) {
        int equals = text.lastIndexOf('=');
        if (equals <= 0 || text.substring(equals + 1).isBlank()) {
            throw new UsageException("--vary takes NAME=VALUES, such as N=1..5 or k=1,2,8, not '" + text + "'");
        }
        Variation variation = new Variation(
                DesignOptions.unquoted(text.substring(0, equals)),
                Stream.of(text.substring(equals + 1).split(",", -1))
                        .map(String::strip)
                        .toList());
        variation.items.stream()
                .filter(item -> !isTruthValue(item))
                .forEach(item -> variation.numbers(item, (from, to) -> to.subtract(from)));
        return variation;
    }

    /** @throws UsageException if there is none, or a parameter is varied twice */
    public static void check(List<Variation> variations) {
        if (variations.isEmpty()) {
            throw new UsageException("say which parameters change with --vary, such as N=1..5");
        }
        Set<String> names = new HashSet<>();
        for (Variation variation : variations) {
            if (!names.add(variation.name)) {
                throw new UsageException("--vary names '" + variation.name + "' twice; list all its values at once");
            }
        }
    }

    /** @throws UsageException if the model has no such parameter, or one of another type */
    public Varied bind(Map<String, Object> parameters, RealStep realStep) {
        Object present = DesignOptions.parameter(parameters, name);
        Set<Object> values = new LinkedHashSet<>();
        for (String item : items) {
            if (present instanceof Boolean != isTruthValue(item)) {
                throw wrong(present instanceof Boolean ? "true or false" : "numbers", item);
            } else if (present instanceof Boolean) {
                values.add(Boolean.valueOf(item));
            } else if (present instanceof Long) {
                numbers(item, (from, to) -> BigDecimal.ONE)
                        .forEach(number -> values.add(Numbers.integer(number.toString(), "parameter '" + name + "'")));
            } else {
                numbers(item, realStep).forEach(number -> values.add(number.doubleValue()));
            }
        }
        return new Varied(name, List.copyOf(values), items.size() == 1);
    }

    private static boolean isTruthValue(String item) {
        return item.equals("true") || item.equals("false");
    }

    /** Ranges are stepped in decimal, so that 0..1:0.1 holds 0.3. One that gives no step holds both its ends. */
    private List<BigDecimal> numbers(String item, RealStep preset) {
        String what = "a value of '" + name + "' in --vary";
        Matcher range = RANGE.matcher(item);
        if (!range.matches()) {
            return List.of(Numbers.decimal(item, what));
        }
        BigDecimal from = Numbers.decimal(range.group(1), what);
        BigDecimal to = Numbers.decimal(range.group(2), what);
        if (from.compareTo(to) > 0) {
            throw wrong("a range that rises", item);
        } else if (from.compareTo(to) == 0) {
            return List.of(from);
        }
        boolean geometric = range.group(3) != null;
        BigDecimal step = range.group(4) == null
                ? preset.between(from, to)
                : Numbers.decimal(range.group(4), "the step of --vary");
        if (geometric ? from.signum() <= 0 || step.compareTo(BigDecimal.ONE) <= 0 : step.signum() <= 0) {
            throw wrong(geometric ? "a start above 0 and a factor above 1" : "a step above 0", item);
        }
        List<BigDecimal> numbers = new ArrayList<>();
        for (BigDecimal at = from;
                at.compareTo(to) <= 0;
                at = geometric ? at.multiply(step, MathContext.DECIMAL128) : at.add(step, MathContext.DECIMAL128)) {
            if (numbers.size() == MOST_VALUES) {
                throw wrong("at most " + Wording.count(MOST_VALUES, "value"), item);
            }
            numbers.add(at);
        }
        if (range.group(4) == null) {
            numbers.add(to);
        }
        return numbers;
    }

    private UsageException wrong(String rule, String item) {
        return new UsageException("--vary must give '" + name + "' " + rule + ", not '" + item + "'");
    }
}
