package org.sojourn.exchange.script;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Unfit;

/**
 * An expression in Sojourn's language, as text.
 *
 * @param level how tightly it binds
 * @param constant whether it reads nothing but parameters
 * @param value known if it is made of literals; a truth value is 0 or 1
 */
public record Code(String text, int level, Nature nature, boolean constant, OptionalDouble value) {
    public static final Code ZERO = of(0);
    public static final Code ONE = of(1);
    public static final Code TRUE = truth(true);

    private static final int LONGEST = 1 << 22;
    private static final int PREFIX = 7;
    private static final int ATOM = 8;
    private static final String AS_NUMBER = " ? 1 : 0";
    private static final Pattern PLAIN_NAME =
            Pattern.compile("[a-zA-Z_\\u00C0-\\u1FFF&&[\\p{L}_]][\\w\\u00C0-\\u1FFF&&[\\p{L}\\w]]*+");
    /** The words that the grammar could read in two ways. */
    private static final Pattern DOUBTFUL = Pattern.compile("after|servers|when|unless|weight|priority|interruption"
            + "|change|speed|true|false|infinite|dead|NOW|sink|real|int|bool|string|datetime");

    /** As much of a type as the readers must know. */
    public enum Nature {
        WHOLE,
        REAL,
        TRUTH,
        OTHER
    }

    public Code {
        if (text.length() > LONGEST) {
            throw new Unfit("an expression grows beyond " + (LONGEST >> 20) + " MB, which is the limit");
        }
    }

    public static Code of(long value) {
        return new Code(Long.toString(value), value < 0 ? PREFIX : ATOM, Nature.WHOLE, true, OptionalDouble.of(value));
    }

    public static Code real(double value) {
        if (!Double.isFinite(value)) {
            throw new Unfit("a number is out of range");
        }
        String text = Math.abs(value) < 1e6 && value == (long) value
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "e").replace('E', 'e');
        return new Code(text, value < 0 ? PREFIX : ATOM, Nature.REAL, true, OptionalDouble.of(value));
    }

    public static Code number(String digits) {
        if (digits.matches("[+-]?\\d{1,18}")) {
            return of(Long.parseLong(digits));
        } else if (!digits.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?")) {
            throw new Unfit("'" + digits + "' is no number");
        }
        double value = Double.parseDouble(digits);
        return real(value == 0 && new BigDecimal(digits).signum() != 0 ? Double.NaN : value);
    }

    public static Code truth(boolean value) {
        return new Code(String.valueOf(value), ATOM, Nature.TRUTH, true, OptionalDouble.of(value ? 1 : 0));
    }

    /** Something that never needs parentheses. */
    public static Code atom(String text, Nature nature, boolean constant) {
        return new Code(text, ATOM, nature, constant, OptionalDouble.empty());
    }

    public static Code call(String function, Nature nature, Code... arguments) {
        double[] values = Stream.of(arguments)
                .flatMapToDouble(each -> each.value.stream())
                .toArray();
        return new Code(
                function + Stream.of(arguments).map(Code::text).collect(Collectors.joining(", ", "(", ")")),
                ATOM,
                nature,
                Stream.of(arguments).allMatch(Code::constant),
                values.length < arguments.length
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(apply(values[0], function, values[values.length - 1])));
    }

    public static String list(List<?> elements) {
        return elements.toString();
    }

    /** A name as the language has it. */
    public static String spell(String name) {
        return PLAIN_NAME.matcher(name).matches() && !DOUBTFUL.matcher(name).matches()
                ? name
                : "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
    }

    public boolean is(double number) {
        return value.isPresent() && value.getAsDouble() == number;
    }

    public Code asNumber() {
        return nature == Nature.TRUTH ? choose(ONE, ZERO) : this;
    }

    public Code asTruth() {
        if (level == 0 && text.endsWith(AS_NUMBER) && text.indexOf('?') == text.lastIndexOf('?')) {
            return new Code(text.substring(0, text.length() - AS_NUMBER.length()), 1, Nature.TRUTH, constant, value);
        }
        return nature == Nature.TRUTH ? this : with("!=", ZERO);
    }

    /** Rounded down. */
    public Code asWhole() {
        if (nature != Nature.REAL) {
            return asNumber();
        }
        return value.isPresent() ? of((long) Math.floor(value.getAsDouble())) : call("floor", Nature.WHOLE, this);
    }

    public Code not() {
        return value.isPresent()
                ? truth(is(0))
                : new Code("!" + asTruth().at(PREFIX), PREFIX, Nature.TRUTH, constant, value);
    }

    public Code negated() {
        Code number = asNumber();
        return new Code(
                "-" + number.at(ATOM),
                PREFIX,
                number.nature,
                constant,
                value.isPresent() ? OptionalDouble.of(-value.getAsDouble()) : value);
    }

    /** The conditional expression with this condition. */
    public Code choose(Code whenTrue, Code whenFalse) {
        if (value.isPresent()) {
            return is(0) ? whenFalse : whenTrue;
        }
        boolean alike = whenTrue.nature == whenFalse.nature;
        Code first = alike ? whenTrue : whenTrue.asNumber();
        Code second = alike ? whenFalse : whenFalse.asNumber();
        return new Code(
                asTruth().at(1) + " ? " + first.at(1) + " : " + second,
                0,
                first.nature == second.nature ? first.nature : Nature.REAL,
                constant && first.constant && second.constant,
                OptionalDouble.empty());
    }

    /** A binary operation. Operands that change nothing are left out. */
    public Code with(String operator, Code right) {
        if (operator.equals("&&") || operator.equals("||")) {
            return logical(operator, right.asTruth());
        }
        boolean truths = nature == Nature.TRUTH && right.nature == Nature.TRUTH && operator.matches("[=!]=");
        Code a = truths ? this : asNumber();
        Code b = truths ? right : right.asNumber();
        boolean whole = a.nature == Nature.WHOLE && b.nature == Nature.WHOLE && !operator.equals("/");
        Nature result = level(operator) < level("+") ? Nature.TRUTH : whole ? Nature.WHOLE : Nature.REAL;
        return a.simplified(operator, b, result).orElseGet(() -> a.joined(operator, b, result));
    }

    private Optional<Code> simplified(String operator, Code right, Nature result) {
        double neutral = operator.equals("*") ? 1 : 0;
        if (nature == result && right.is(neutral) && operator.matches("[-+*]")) {
            return Optional.of(this);
        }
        return Optional.of(right).filter(other -> other.nature == result && is(neutral) && operator.matches("[+*]"));
    }

    /** The quotient of whole numbers, rounded towards 0. Parameters and counts are taken not to be negative. */
    public Code quotient(Code divisor) {
        if (value.isPresent() && divisor.value.isPresent() && !divisor.is(0)) {
            return of((long) (value.getAsDouble() / divisor.value.getAsDouble()));
        } else if (divisor.is(1)) {
            return this;
        }
        Code dividend = (text + divisor).contains("-") ? with("-", with("%", divisor)) : this;
        return call("div", Nature.WHOLE, dividend, divisor);
    }

    /** Of any length, in linear time. */
    public static Code sum(List<Code> terms) {
        if (terms.size() < 3) {
            return terms.stream().reduce((a, b) -> a.with("+", b)).orElse(ZERO);
        }
        return new Code(
                terms.stream().map(term -> term.at(level("+"))).collect(Collectors.joining(" + ")),
                level("+"),
                terms.stream().allMatch(term -> term.nature == Nature.WHOLE) ? Nature.WHOLE : Nature.REAL,
                terms.stream().allMatch(Code::constant),
                terms.stream().allMatch(term -> term.value.isPresent())
                        ? terms.stream()
                                .flatMapToDouble(term -> term.value.stream())
                                .reduce(Double::sum)
                        : OptionalDouble.empty());
    }

    /** The literal, if this is a whole number that is known. */
    public Code folded() {
        return value.isPresent() && nature == Nature.WHOLE ? of((long) value.getAsDouble()) : this;
    }

    /** How tightly a binary operator binds. */
    public static int level(String operator) {
        return switch (operator) {
            case "||" -> 1;
            case "&&" -> 2;
            case "==", "!=" -> 3;
            case "<", "<=", ">", ">=" -> 4;
            case "+", "-" -> 5;
            case "*", "/", "%" -> 6;
            default -> throw Unfit.lacking("the operator '" + operator + "' in this place");
        };
    }

    private Code logical(String operator, Code right) {
        Code left = asTruth();
        double neutral = operator.equals("&&") ? 1 : 0;
        if (left.value.isPresent()) {
            return left.is(neutral) ? right : left;
        } else if (right.value.isPresent()) {
            return right.is(neutral) ? left : right;
        }
        return left.joined(operator, right, Nature.TRUTH);
    }

    private Code joined(String operator, Code right, Nature result) {
        OptionalDouble known = value.isPresent() && right.value.isPresent()
                ? OptionalDouble.of(apply(value.getAsDouble(), operator, right.value.getAsDouble()))
                : OptionalDouble.empty();
        if (known.isPresent() && result == Nature.TRUTH) {
            return truth(known.getAsDouble() != 0);
        }
        int own = level(operator);
        return new Code(
                at(own) + " " + operator + " " + right.at(own + 1), own, result, constant && right.constant, known);
    }

    private static double apply(double a, String operator, double b) {
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "%" -> a % b;
            case "min" -> Math.min(a, b);
            case "max" -> Math.max(a, b);
            case "abs" -> Math.abs(a);
            case "floor" -> Math.floor(a);
            case "ceil" -> Math.ceil(a);
            case "exp" -> Math.exp(a);
            case "ln" -> Math.log(a);
            case "sqrt" -> Math.sqrt(a);
            case "pow" -> Math.pow(a, b);
            case "div" -> Math.floor(a / b);
            case "!=" -> a != b ? 1 : 0;
            default -> operator.contains(a < b ? "<" : a > b ? ">" : "=") ? 1 : 0;
        };
    }

    private String at(int needed) {
        return level < needed ? "(" + text + ")" : text;
    }

    @Override
    public String toString() {
        return text;
    }
}
