package org.sojourn.exchange.uml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Wording;

/** Reads SPT's RTtimeValue and PAperfValue, and MARTE's NFP values. A time that has a unit becomes seconds. */
record TimeValues(FormulaReader.Vocabulary words, Consumer<String> remark) {
    private static final Map<String, String> UNITS = Map.ofEntries(
            Map.entry("ns", "1e-9"),
            Map.entry("us", "1e-6"),
            Map.entry("\u00B5s", "1e-6"),
            Map.entry("\u03BCs", "1e-6"),
            Map.entry("ms", "1e-3"),
            Map.entry("s", "1"),
            Map.entry("sec", "1"),
            Map.entry("min", "60"),
            Map.entry("h", "3600"),
            Map.entry("hr", "3600"),
            Map.entry("hrs", "3600"),
            Map.entry("day", "86400"),
            Map.entry("days", "86400"),
            Map.entry("wks", "604800"));
    private static final Pattern WITH_UNIT = Pattern.compile("([\\d.eE+-]*\\d|.*[\\s)])\\s*(\\p{L}+)", Pattern.DOTALL);
    private static final Pattern MARTE_DISTRIBUTION =
            Pattern.compile("(exp|exponential|uniform|normal|gamma|triangular)\\s*\\((.*)\\)", Pattern.DOTALL);

    Expression duration(String value) throws Unreadable {
        return duration(value, BigDecimal.ONE);
    }

    /** A plain number, or the value of an NFP tuple. */
    Expression number(String value) throws Unreadable {
        List<String> items = Tuples.items(value);
        Optional<String> inner = inner(Tuples.fields(items));
        if (inner.isEmpty() && items.size() > 1) {
            throw new Unreadable("it is no single number");
        }
        return FormulaReader.read(inner.orElse(items.get(0)), words);
    }

    /** The time between the arrivals of an open or a periodic workload. */
    Expression interval(String pattern) throws Unreadable {
        List<String> items = Tuples.items(pattern.replaceFirst("^\\W*(open|periodic)\\s*=?\\s*(?=\\()", ""));
        Map<String, String> fields = Tuples.fields(items);
        if (fields.containsKey("arrivalrate")) {
            String unit = Tuples.fields(Tuples.items(fields.get("arrivalrate"))).getOrDefault("unit", "Hz");
            if (!unit.equals("Hz")) {
                throw new Unreadable("a rate must be in Hz");
            }
            return Expressions.exponential(number(fields.get("arrivalrate")));
        } else if (items.size() > 1 && List.of("periodic", "unbounded").contains(items.get(0))) {
            return positional(items.subList(1, items.size()), BigDecimal.ONE);
        }
        return duration(Optional.ofNullable(fields.getOrDefault("period", fields.get("interarrivaltime")))
                .orElseThrow(() -> new Unreadable("only open and periodic patterns can be read")));
    }

    private static Optional<String> inner(Map<String, String> fields) {
        return Stream.of("value", "expr")
                .map(fields::get)
                .filter(text -> text != null && !text.isBlank())
                .findFirst();
    }

    private Expression duration(String value, BigDecimal unit) throws Unreadable {
        List<String> items = Tuples.items(value);
        Map<String, String> fields = Tuples.fields(items);
        if (fields.isEmpty()) {
            return positional(items, unit);
        }
        String inner = inner(fields).orElse(items.get(0));
        if (!Tuples.fields(List.of(inner)).isEmpty()) {
            throw new Unreadable("it has no 'value' or 'expr'");
        }
        Expression time = duration(inner, fields.containsKey("unit") ? unit(fields.get("unit")) : unit);
        return qualified(fields.getOrDefault("statq", "determ"), time);
    }

    /** A mean alone is taken as exponential, the distribution that assumes least. */
    private Expression qualified(String statistic, Expression time) throws Unreadable {
        if (isDistribution(time) || List.of("determ", "distrib", "dist").contains(statistic)) {
            return time;
        } else if (statistic.equals("mean")) {
            return call(DistributionKind.EXPONENTIAL, List.of(Expressions.argument("mean", time)));
        } else if (statistic.equals("max") || statistic.equals("min")) {
            remark.accept("gives only a bound, which is taken as a fixed time; give the distribution");
            return time;
        }
        throw new Unreadable("'" + statistic + "' does not fix a distribution");
    }

    private static boolean isDistribution(Expression time) {
        return Models.within(time, Call.class).stream()
                .anyMatch(call -> DistributionKind.named(call.getFunction()).isPresent());
    }

    private static BigDecimal unit(String word) throws Unreadable {
        if (!UNITS.containsKey(word)) {
            throw new Unreadable(
                    "'" + word + "' is no unit of a fixed length; use ns, us, ms, s, min, hr, days or wks");
        }
        return new BigDecimal(UNITS.get(word));
    }

    private Expression positional(List<String> items, BigDecimal unit) throws Unreadable {
        if (items.size() == 1) {
            return single(items.get(0), unit);
        }
        String head = items.get(0).toLowerCase(Locale.ROOT);
        String last = items.get(items.size() - 1);
        List<String> rest = items.subList(1, items.size());
        if (UNITS.containsKey(last) || !head.matches("\\p{L}+") && last.matches("\\p{L}+")) {
            return positional(items.subList(0, items.size() - 1), unit(last));
        }
        return switch (head) {
            case "assm", "pred", "msr" -> positional(rest, unit);
            case "req" -> throw new Unreadable("it is a requirement, and does not say how long this takes");
            case "dist", "mean", "max", "min" -> qualified(head, positional(rest, unit));
            default -> distribution(head, rest, unit);
        };
    }

    private Expression single(String item, BigDecimal unit) throws Unreadable {
        if (Tuples.items(item).size() > 1) {
            return duration(item, unit);
        }
        Matcher withUnit = WITH_UNIT.matcher(item);
        if (withUnit.matches() && UNITS.containsKey(withUnit.group(2))) {
            return duration(withUnit.group(1), unit(withUnit.group(2)));
        }
        Matcher marte = MARTE_DISTRIBUTION.matcher(item);
        if (marte.matches() && Tuples.split(marte.group(2), ")").size() == 1) {
            List<String> arguments = Tuples.split(marte.group(2), ",").stream()
                    .map(argument ->
                            marte.group(1).startsWith("exp") ? argument.replaceFirst("^mean\\s*=", "") : argument)
                    .toList();
            if (Tuples.fields(arguments).isEmpty()) {
                return distribution(marte.group(1), arguments, unit);
            }
        }
        Expression time = FormulaReader.read(item, words);
        if (unit.compareTo(BigDecimal.ONE) == 0) {
            return time;
        } else if (isDistribution(time)) {
            throw new Unreadable("give the arguments of this distribution in seconds, and leave the unit out");
        } else if (time instanceof IntegerLiteral || time instanceof RealLiteral) {
            BigDecimal value = time instanceof IntegerLiteral whole
                    ? BigDecimal.valueOf(whole.getValue())
                    : BigDecimal.valueOf(((RealLiteral) time).getValue());
            return Expressions.real(value.multiply(unit).doubleValue());
        }
        return Expressions.binary(time, BinaryOperator.MULTIPLY, Expressions.real(unit.doubleValue()));
    }

    private Expression distribution(String word, List<String> arguments, BigDecimal unit) throws Unreadable {
        // The names of the arguments; those that are no times end in a mark.
        List<String> names = switch (word) {
            case "exp", "exponential" -> List.of("mean");
            case "percentile" -> List.of("percent#", "time");
            case "uniform" -> List.of("min", "max");
            case "triangular" -> List.of("min", "mode", "max");
            case "normal" -> List.of("mean", "sd");
            case "gamma" -> List.of("shape#", "scale");
            default ->
                throw new Unreadable(
                        "'" + word + "' is none of exponential, percentile, uniform, triangular, normal and gamma");
        };
        if (arguments.size() != names.size()) {
            throw new Unreadable(word + " takes " + Wording.count(names.size(), "value"));
        }
        DistributionKind kind = DistributionKind.named(word).orElse(DistributionKind.EXPONENTIAL);
        List<Argument> given = new ArrayList<>();
        for (String name : names) {
            String text = arguments.get(given.size());
            given.add(Expressions.argument(
                    given.size() < kind.signatures().get(0).positional() ? null : name,
                    name.endsWith("#") ? number(text) : duration(text, unit)));
        }
        return call(kind, given);
    }

    private static Expression call(DistributionKind kind, List<Argument> arguments) {
        Call call = ExpressionFactory.eINSTANCE.createCall();
        call.setFunction(kind.word());
        call.getArguments().addAll(arguments);
        return call;
    }
}
