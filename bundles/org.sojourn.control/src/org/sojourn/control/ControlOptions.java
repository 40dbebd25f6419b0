package org.sojourn.control;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.engine.analysis.Option;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.UsageException;

/** The options of a controlled run, for the command line and the launch tab. */
public final class ControlOptions {
    public static final Option<Path> MAP =
            Option.file("map", "Mapping file", "Reach the plant by MQTT or a serial line, as this mapping file says.");
    public static final Option<Path> PLANT = Option.file(
            "plant",
            "Plant",
            "A second model that plays the plant: it takes the outputs and gives the inputs, by their names.");
    public static final Option<String> PLANT_MODEL = Option.text(
            "plant-model",
            "Plant's model",
            "NAME",
            "The model that plays the plant; one of the controller's own file, unless --plant is given.");
    public static final Option<List<Message>> PLANT_SET = Option.repeated(
            "plant-set",
            "Plant's parameters",
            "NAME=VALUE",
            "Give a parameter of the plant another value.",
            ControlOptions::setting);
    public static final Option<Double> UNIT = new Option<>(
            "unit",
            "Time unit",
            "TIME",
            "How long one unit of model time is: ms, s, min, h or d, or a multiple such as 100ms.",
            "s",
            List.of(),
            ControlOptions::seconds);
    public static final Option<Double> SPEED = new Option<>(
            "speed",
            "Speed",
            "X",
            "How many times faster than real time to run; infinite waits for nothing, and needs --until.",
            "1",
            List.of(),
            ControlOptions::speed);
    public static final Option<Double> UNTIL =
            Option.real("until", "End time", "Stop at this model time.", "", Double.POSITIVE_INFINITY);
    public static final Option<List<Message>> ON_STOP = Option.repeated(
            "on-stop",
            "Send on stopping",
            "OUTPUT",
            "An output to send on stopping, after those that the model names: a signal, or NAME=VALUE.",
            Message::parse);
    public static final Option<Path> LOG = Option.file(
            "log",
            "Log",
            "Where to write the log. If not given, a new file that is named after the model and the time.");

    /** Those of a {@link ControlRequest}. Whoever makes the connections reads {@link #MAP}. */
    public static final List<Option<?>> ALL =
            List.of(PLANT, PLANT_MODEL, PLANT_SET, UNIT, SPEED, UNTIL, ON_STOP, LOG, Option.SEED);

    private static final Map<String, Double> UNITS =
            Map.of("ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);
    /** Within these, no time of the model or the clock overflows. */
    private static final double LEAST = 1e-9;

    private static final double MOST = 1e9;

    private ControlOptions() {}

    private static Message setting(String text) {
        Message setting = Message.parse(text);
        if (setting.name().isEmpty() || setting.value().isEmpty()) {
            throw new UsageException("--plant-set takes NAME=VALUE, not '" + text + "'");
        }
        return setting;
    }

    private static double seconds(String text) {
        Matcher parts = Pattern.compile("(.*?)\\s*(ms|s|min|h|d)").matcher(text.strip());
        if (!parts.matches() || parts.group(1).matches(".*\\p{L}")) {
            throw new UsageException(
                    "--unit must be ms, s, min, h or d, or a multiple such as 100ms, not '" + text + "'");
        }
        return (parts.group(1).isEmpty() ? 1 : factor(parts.group(1), "the number in --unit"))
                * UNITS.get(parts.group(2));
    }

    private static double speed(String text) {
        return text.strip().equals("infinite") ? Double.POSITIVE_INFINITY : factor(text, "--speed");
    }

    private static double factor(String text, String what) {
        double value = Numbers.real(text, what);
        if (value < LEAST || value > MOST) {
            throw new UsageException(what + " must lie between 1e-9 and 1e9, not '" + text + "'");
        }
        return value;
    }
}
