package org.sojourn.model.support;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.sdes.DateLiteral;
import org.sojourn.model.sdes.SdesFactory;

/** Dates with a time of day. They have no time zone, so each day has 86,400 seconds. */
public final class Dates {
    /** For messages. */
    public static final String EXAMPLE = "\"2026-03-01 14:30\"";

    /** Where a model does not say when it starts. */
    public static final LocalDateTime USUAL_START = LocalDateTime.of(1970, 1, 1, 0, 0);

    private static final double NANOS = 1e9;
    private static final double MILLIS = 1e3;
    /** About 300,000 years; what is further off is shown in seconds. */
    private static final double FARTHEST = 1e13;

    private Dates() {}

    /** Reads ISO 8601, with a space or a T before the time, which may be left out; empty for any other text. */
    public static Optional<LocalDateTime> parse(String text) {
        String iso = text.strip().replaceFirst("[ T]+(?=\\d:)", "T0").replaceFirst(" +", "T");
        try {
            return Optional.of(
                    iso.contains("T")
                            ? LocalDateTime.parse(iso)
                            : LocalDate.parse(iso).atStartOfDay());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    public static String write(LocalDateTime date) {
        return date.toString().replace('T', ' ');
    }

    public static Expression literal(LocalDateTime date) {
        DateLiteral literal = SdesFactory.eINSTANCE.createDateLiteral();
        literal.setValue(write(date));
        return literal;
    }

    /** The date at which the time of a valid model is 0. */
    public static LocalDateTime start(Model model) {
        return Optional.ofNullable(model.getStart()).flatMap(Dates::parse).orElse(USUAL_START);
    }

    public static double secondsBetween(LocalDateTime start, LocalDateTime date) {
        Duration between = Duration.between(start, date);
        return between.getSeconds() + between.getNano() / NANOS;
    }

    /** The date so many seconds after the start, to the millisecond. */
    public static String show(LocalDateTime start, double seconds) {
        return Math.abs(seconds) < FARTHEST
                ? write(start.plus(Duration.ofMillis(Math.round(seconds * MILLIS))))
                : Wording.number(seconds) + " s";
    }
}
