package org.sojourn.exchange.symmetric;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.Translator;
import org.sojourn.model.support.Wording;

/** Says the colours, tuples and guards of a symmetric net by the numbers of the colours. */
final class ColorTranslator extends Translator {
    private final Map<String, ColorClass> classes = new LinkedHashMap<>();
    private final Map<String, Phrase> multisets = new HashMap<>();
    private final Map<String, SymmetricNet.Holder> places = new HashMap<>();
    private Map<String, Value> binding = Map.of();
    private List<Value> filtered = List.of();
    private Code inRange = Code.TRUE;

    /** A colour of a class. */
    record Value(ColorClass colorClass, Code color) {}

    ColorTranslator(ModelScript script, Dialect dialect) {
        super(script, dialect);
    }

    void addClass(ColorClass colorClass) {
        classes.put(colorClass.name(), colorClass);
    }

    void addMultiset(String name, Phrase value) {
        multisets.put(name, value);
    }

    void addPlace(String label, SymmetricNet.Holder place) {
        places.put(label, place);
        addPlace(label, Code.atom("#" + place.all(), Nature.WHOLE, false));
    }

    void assign(Map<String, Value> variables) {
        binding = variables;
        inRange = Code.TRUE;
    }

    /** The condition that each successor and predecessor exists that was named since the variables were assigned. */
    Code inRange() {
        return inRange;
    }

    /** Whether a name means something in a tuple without being a variable. */
    boolean isConstant(String name, ColorClass of) {
        return name.matches("All|S")
                || name.equals(of.name())
                || of.subclass(name).isPresent()
                || of.index(name).isPresent();
    }

    @Override
    public Code translate(Phrase phrase) {
        int operands = phrase.operands().size();
        if (phrase.is(Form.CALL, "CN") && operands == 1) {
            return color(phrase.operand(0), classOf(phrase.operands())).with("+", Code.ONE);
        } else if (phrase.is(Form.CALL, "Card") && operands == 1) {
            return cardinality(phrase.operand(0));
        } else if (phrase.form() == Form.OPERATION
                && phrase.text().matches("[=!]=|[<>]=?|in")
                && phrase.operands().stream()
                        .anyMatch(side -> variableClass(side).isPresent())) {
            Code outer = inRange;
            inRange = Code.TRUE;
            Code holds = comparison(phrase).with("&&", inRange);
            inRange = outer;
            return holds;
        }
        return super.translate(phrase);
    }

    private Code cardinality(Phrase bag) {
        if (bag.form() == Form.COUNT) {
            return translate(bag);
        }
        List<ColorClass> domain = bag.nodes().stream()
                .filter(node -> node.form() == Form.TUPLE)
                .limit(1)
                .flatMap(tuple -> tuple.operands().stream())
                .map(element -> classOf(element.nodes()))
                .toList();
        return Code.sum(bag(bag, domain).tokens().get().stream()
                        .map(Bag.Token::copies)
                        .toList())
                .folded();
    }

    private Code comparison(Phrase phrase) {
        ColorClass of = classOf(phrase.operands());
        Phrase left = phrase.operand(0);
        if (phrase.text().equals("in") || isSubclassOf(left) && phrase.text().matches("[=!]=")) {
            Code member = colors(phrase.operand(1), of)
                    .count()
                    .apply(List.of(color(isSubclassOf(left) ? left.operand(0) : left, of)))
                    .asTruth();
            return phrase.text().equals("!=") ? member.not() : member;
        }
        return color(left, of).with(phrase.text(), color(phrase.operand(1), of));
    }

    /** A multiset over a domain. */
    Bag bag(Phrase phrase, List<ColorClass> domain) {
        boolean operation = phrase.form() == Form.OPERATION && phrase.operands().size() == 2;
        if (domain.isEmpty() && !phrase.contains(Form.TUPLE)) {
            return Bag.plain(whole(phrase));
        } else if (phrase.form() == Form.TUPLE && phrase.operands().size() == domain.size()) {
            return IntStream.range(0, domain.size())
                    .mapToObj(i -> colors(phrase.operand(i), domain.get(i)))
                    .reduce(Bag.plain(Code.ONE), Bag::times);
        } else if (operation && phrase.text().matches("[-+*]")) {
            return arithmetic(phrase, operand -> bag(operand, domain));
        } else if (phrase.is(Form.CALL, "filter")) {
            return bag(phrase.operand(0), domain).scaled(colors -> filter(phrase.operand(1), domain, colors));
        } else if (phrase.form() == Form.NAME && multisets.containsKey(phrase.text())) {
            Phrase value = multisets.remove(phrase.text());
            Bag bag = bag(value, domain);
            multisets.put(phrase.text(), value);
            return bag;
        } else if (phrase.form() == Form.COUNT && places.containsKey(phrase.text())) {
            SymmetricNet.Holder place = places.get(phrase.text());
            if (place.domain().equals(domain)) {
                return Bag.counted(domain, colors -> Code.atom("#" + place.element(colors), Nature.WHOLE, false));
            }
        } else if (phrase.equals(Phrase.ZERO)) {
            return new Bag(domain, List::of, colors -> Code.ZERO);
        }
        throw new Unfit("a multiset does not fit the colours of its place, which are ("
                + Wording.list(domain.stream().map(ColorClass::name).toList()) + ")");
    }

    private Bag arithmetic(Phrase phrase, Function<Phrase, Bag> part) {
        Bag right = part.apply(phrase.operand(1));
        if (phrase.text().equals("*")) {
            Code factor = whole(phrase.operand(0));
            return right.scaled(colors -> factor);
        }
        Bag left = part.apply(phrase.operand(0));
        return phrase.text().equals("+") ? left.plus(right) : left.minus(right);
    }

    private Code filter(Phrase condition, List<ColorClass> domain, List<Code> colors) {
        filtered = IntStream.range(0, domain.size())
                .mapToObj(i -> new Value(domain.get(i), colors.get(i)))
                .toList();
        return condition(condition).asNumber();
    }

    /** What one element of a tuple stands for. */
    private Bag colors(Phrase element, ColorClass of) {
        List<ColorClass> domain = List.of(of);
        String name = element.form() == Form.NAME && !binding.containsKey(element.text()) ? element.text() : "?";
        if (element.form() == Form.OPERATION
                && element.operands().size() == 2
                && element.text().matches("[-+*]")) {
            return arithmetic(element, operand -> colors(operand, of));
        } else if (of.subclass(name).isPresent()) {
            int part = of.subclass(name).getAsInt();
            return Bag.counted(domain, colors -> of.holds(part, colors.get(0)).asNumber());
        } else if (name.equals(of.name())
                || name.matches("All|S") && of.index(name).isEmpty()) {
            return Bag.counted(domain, colors -> Code.ONE);
        } else if (isSubclassOf(element)) {
            Code member = color(element.operand(0), of);
            return Bag.counted(
                    domain,
                    colors -> IntStream.range(0, of.parts().size())
                            .mapToObj(part -> of.holds(part, member).with("&&", of.holds(part, colors.get(0))))
                            .reduce(Code.truth(false), (a, b) -> a.with("||", b))
                            .asNumber());
        }
        return Bag.of(of, color(element, of));
    }

    private static boolean isSubclassOf(Phrase phrase) {
        return phrase.form() == Form.CALL
                && phrase.text().matches("Subclass|d")
                && phrase.operands().size() == 1;
    }

    private Code color(Phrase phrase, ColorClass of) {
        if (phrase.is(Form.OPERATION, "++") || phrase.is(Form.OPERATION, "--")) {
            Code color = color(phrase.operand(0), of);
            Code last = of.size().with("-", Code.ONE).folded();
            boolean forward = phrase.text().equals("++");
            inRange = inRange.with("&&", of.wraps() ? Code.TRUE : color.with("!=", forward ? last : Code.ZERO));
            Code moved = forward
                    ? color.with("+", Code.ONE)
                    : color.with("+", of.size()).with("-", Code.ONE);
            return moved.with("%", of.size()).folded();
        }
        Optional<Value> value = value(phrase);
        if (value.isPresent() && !value.get().colorClass().equals(of)) {
            throw new Unfit("a colour of " + value.get().colorClass().name() + " stands where one of " + of.name()
                    + " is needed");
        }
        return value.map(Value::color)
                .or(() -> of.index(phrase.text()))
                .orElseThrow(() -> new Unfit("'" + phrase.text() + "' is no variable and no colour of " + of.name()));
    }

    /** Of a variable, of an element of the tuple that is being filtered, or of a colour that is given by its number. */
    private Optional<Value> value(Phrase phrase) {
        if (phrase.is(Form.CALL, "@")) {
            String only = phrase.operand(0).text();
            return filtered.stream()
                    .filter(each -> only.isEmpty() || each.colorClass().name().equals(only))
                    .skip((long) whole(phrase.operand(1)).value().orElse(0))
                    .findFirst();
        } else if (phrase.is(Form.CALL, SymmetricNet.NUMBERED)) {
            return Optional.of(new Value(classes.get(phrase.operand(0).text()), whole(phrase.operand(1))));
        }
        return Optional.ofNullable(phrase.form() == Form.NAME ? binding.get(phrase.text()) : null);
    }

    private Optional<ColorClass> variableClass(Phrase phrase) {
        return phrase.is(Form.OPERATION, "++") || phrase.is(Form.OPERATION, "--") || isSubclassOf(phrase)
                ? variableClass(phrase.operand(0))
                : value(phrase).map(Value::colorClass);
    }

    /** Colours of two classes may have one name, so a variable decides where there is one. */
    private ColorClass classOf(List<Phrase> phrases) {
        return Stream.concat(
                        phrases.stream().flatMap(phrase -> variableClass(phrase).stream()),
                        classes.values().stream()
                                .filter(each -> phrases.stream()
                                        .map(Phrase::text)
                                        .anyMatch(name -> !name.matches("All|S|") && isConstant(name, each))))
                .findFirst()
                .orElseThrow(() -> new Unfit("the class of a colour cannot be told"));
    }
}
