package org.sojourn.engine.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/**
 * One option of an analysis. Its flag, its field in the launch tab and its line in the manual all come from here.
 *
 * @param name the flag without its dashes
 * @param title the label of its field
 * @param placeholder what stands for the value in the help
 * @param preset the value where none is given; empty if the description says what happens then
 * @param choices all the values that it can have; empty if they are not few
 * @param parser throws {@link UsageException}
 * @param repeatable whether the flag may be given several times; its values are then joined by semicolons
 */
public record Option<T>(
        String name,
        String title,
        String placeholder,
        String description,
        String preset,
        List<String> choices,
        Function<String, T> parser,
        boolean repeatable) {

    private static final int MOST_TIMES = 100_000;

    public static final Option<Long> SEED = new Option<>(
            "seed",
            "Seed",
            "N",
            "The same seed gives the same result. If not given, one is drawn and reported.",
            "",
            List.of(),
            text -> Numbers.integer(text, "--seed"));

    public static final Option<Double> CONFIDENCE =
            real("confidence", "Confidence", "The confidence level of the intervals.", "0.95", 1);

    public static final Option<List<Double>> AT = new Option<>(
            "at",
            "Times",
            "T",
            "Report at these model times, not in the long run: one time, a list such as 1,2,5, or a range such as 0..10:0.5.",
            "",
            List.of(),
            Option::times);

    public static final Option<Long> THREADS = count(
            "threads",
            "Threads",
            "How many threads may work. All cores if not given. The result does not depend on it.");

    public Option(
            String name,
            String title,
            String placeholder,
            String description,
            String preset,
            List<String> choices,
            Function<String, T> parser) {
        this(name, title, placeholder, description, preset, choices, parser, false);
    }

    /** One that takes several items, each with its own flag or separated by semicolons. */
    public static <T> Option<List<T>> repeated(
            String name, String title, String placeholder, String description, Function<String, T> parser) {
        Pattern item = Pattern.compile("(?:`[^`]*+`|[^;])++");
        return new Option<>(
                name,
                title,
                placeholder,
                description,
                "",
                List.of(),
                text -> item.matcher(text)
                        .results()
                        .map(found -> found.group().strip())
                        .filter(each -> !each.isEmpty())
                        .map(parser)
                        .toList(),
                true);
    }

    /** The description, with the choices and the preset. */
    public String help() {
        return description
                + (repeatable ? " May be repeated." : "")
                + (choices.isEmpty() ? "" : " One of " + String.join(", ", choices) + ".")
                + (preset.isEmpty() ? "" : " Default: " + preset + ".");
    }

    public static Option<Long> count(String name, String title, String description) {
        return new Option<>(name, title, "N", description, "", List.of(), text -> {
            long value = Numbers.integer(text, "--" + name);
            return check(value, value > 0, name, "at least 1", text);
        });
    }

    /** A number above 0 and below a limit. */
    public static Option<Double> real(String name, String title, String description, String preset, double limit) {
        return new Option<>(name, title, "X", description, preset, List.of(), text -> {
            double value = Numbers.real(text, "--" + name);
            return check(
                    value,
                    value > 0 && value < limit,
                    name,
                    "above 0" + (Double.isFinite(limit) ? " and below " + Wording.number(limit) : ""),
                    text);
        });
    }

    /** One of the constants, in lower case; the first is the preset. */
    public static <E extends Enum<E>> Option<E> choice(String name, String title, String description, List<E> values) {
        List<String> words = values.stream()
                .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return new Option<>(
                name,
                title,
                "NAME",
                description,
                words.get(0),
                words,
                text -> values.get(check(
                        words.indexOf(text), words.contains(text), name, "one of " + String.join(", ", words), text)));
    }

    public static Option<String> text(String name, String title, String placeholder, String description) {
        return new Option<>(name, title, placeholder, description, "", List.of(), text -> text);
    }

    public static Option<Path> file(String name, String title, String description) {
        return new Option<>(
                name,
                title,
                "FILE",
                description,
                "",
                List.of(),
                text -> Path.of(check(text, text.indexOf('\0') < 0, name, "a file name", text)));
    }

    private static <T> T check(T value, boolean valid, String name, String rule, String text) {
        if (!valid) {
            throw new UsageException("--" + name + " must be " + rule + ", not '" + text + "'");
        }
        return value;
    }

    /** Ranges are stepped in decimal, so that 0..1:0.1 holds 0.3 and ends at 1. */
    private static List<Double> times(String text) {
        SortedSet<Double> times = new TreeSet<>();
        for (String item : text.split(",", -1)) {
            Matcher range = Pattern.compile("(.*?)\\.\\.([^:]*)(?::(.*))?").matcher(item);
            boolean isRange = range.matches();
            BigDecimal from = Numbers.decimal(isRange ? range.group(1) : item, "a time of --at");
            BigDecimal to = isRange ? Numbers.decimal(range.group(2), "a time of --at") : from;
            BigDecimal step = isRange && range.group(3) != null
                    ? Numbers.decimal(range.group(3), "the step of --at")
                    : BigDecimal.ONE;
            check(
                    item,
                    from.signum() >= 0 && to.compareTo(from) >= 0 && step.signum() > 0,
                    "at",
                    "times from 0 on, with ranges that rise",
                    text);
            double count = to.subtract(from).divide(step, MathContext.DECIMAL64).doubleValue();
            check(
                    item,
                    times.size() + count < MOST_TIMES,
                    "at",
                    "fewer than " + Wording.count(MOST_TIMES, "time"),
                    text);
            for (BigDecimal time = from; time.compareTo(to) <= 0; time = time.add(step)) {
                times.add(time.doubleValue());
            }
        }
        return List.copyOf(times);
    }
}
