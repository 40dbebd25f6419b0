package org.sojourn.exchange.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.PhraseParser;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Says a model's {@link Phrase}s in Sojourn's language. A reader adds the forms that only its tool has. */
public class Translator {
    private record Definition(Subject subject, Phrase value, boolean whole) {}

    private final ModelScript script;
    private final Dialect dialect;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Code> meanings = new HashMap<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Set<String> fixed = new HashSet<>();
    private final Map<String, List<Code>> counts = new HashMap<>();
    private final Map<String, List<TransitionScript>> transitions = new HashMap<>();
    private Map<String, Code> locals = Map.of();
    private boolean wholeExpected;

    public Translator(ModelScript script, Dialect dialect) {
        this.script = script;
        this.dialect = dialect;
    }

    public final Phrase parse(String text) {
        return PhraseParser.parse(text, dialect);
    }

    /** A constant becomes a parameter. A definition that reads the state is put in wherever it is named. */
    public final void define(Subject subject, Phrase value, boolean whole) {
        if (definitions.put(ModelScript.tidy(subject.name()), new Definition(subject, value, whole)) != null) {
            throw subject.error(subject + " is defined twice");
        }
    }

    /** Puts in the values of the constants that a phrase needs, so that it is known. They become no parameters. */
    public final void fix(Phrase phrase) {
        for (Phrase node : phrase.nodes()) {
            if (node.form() == Form.NAME && definitions.containsKey(node.text()) && fixed.add(node.text())) {
                Definition definition = definitions.get(node.text());
                script.note(
                        definition.subject().location(),
                        definition.subject() + " gives the number of arcs, so its value is put in and cannot be set");
                fix(definition.value());
            }
        }
    }

    /** Declares the parameters, each after those that it needs. */
    public final void declareParameters() {
        definitions.keySet().forEach(this::meaning);
    }

    public final boolean isDefined(String name) {
        return definitions.containsKey(name);
    }

    public final void addPlace(String label, Code count) {
        counts.computeIfAbsent(ModelScript.tidy(label), key -> new ArrayList<>())
                .add(count);
    }

    public final void addTransition(String label, TransitionScript transition) {
        transitions
                .computeIfAbsent(ModelScript.tidy(label), key -> new ArrayList<>())
                .add(transition);
    }

    public final boolean isTransition(String label) {
        return transitions.containsKey(label) && !counts.containsKey(label);
    }

    public final TransitionScript transition(String label) {
        return only(transitions, label, "transition");
    }

    /** Sets the names that hold from now on, besides the definitions. */
    public final void bind(Map<String, Code> names) {
        locals = names;
    }

    public final Code number(Phrase phrase) {
        return expecting(false, phrase).asNumber();
    }

    public final Code whole(Phrase phrase) {
        return expecting(true, phrase).asWhole();
    }

    public final Code condition(Phrase phrase) {
        return expecting(true, phrase).asTruth();
    }

    /** @throws Unfit if the phrase names something unknown, or has no counterpart */
    public Code translate(Phrase phrase) {
        return switch (phrase.form()) {
            case NUMBER -> Code.number(phrase.text());
            case STRING ->
                Code.atom('"' + phrase.text().replace("\\", "\\\\").replaceAll("\\R", " ") + '"', Nature.OTHER, true);
            case NAME -> name(phrase.text());
            case COUNT -> only(counts, phrase.text(), "place");
            case OPERATION -> operation(phrase);
            case CALL -> call(phrase);
            case OBSERVATION -> observation(phrase);
            case TUPLE, RECORD -> throw new Unfit("a token stands where a value is needed");
        };
    }

    public static Code observe(String kind, Object what) {
        return Code.atom(kind + "{" + what + "}", Nature.REAL, false);
    }

    private Code expecting(boolean whole, Phrase phrase) {
        boolean outer = wholeExpected;
        wholeExpected = whole;
        try {
            return translate(phrase);
        } finally {
            wholeExpected = outer;
        }
    }

    private Code name(String name) {
        if (locals.containsKey(name)) {
            return locals.get(name);
        } else if (definitions.containsKey(name)) {
            return meaning(name);
        } else if (name.matches("(?i)true|false")) {
            return Code.truth(name.equalsIgnoreCase("true"));
        }
        throw new Unfit("'" + name + "' is not defined" + Wording.didYouMean(name, definitions.keySet()));
    }

    private Code meaning(String name) {
        if (!meanings.containsKey(name)) {
            Definition definition = definitions.get(name);
            if (!unfinished.add(name)) {
                throw definition.subject().error(definition.subject() + " is defined by itself");
            }
            meanings.put(name, Unfit.in(definition.subject(), () -> declare(name, definition)));
        }
        return meanings.get(name);
    }

    private Code declare(String name, Definition definition) {
        Code given = expecting(definition.whole(), definition.value());
        if (!given.constant() || fixed.contains(name)) {
            return given;
        }
        boolean whole = definition.whole() && given.nature() == Nature.WHOLE;
        Nature nature = given.nature() == Nature.TRUTH ? Nature.TRUTH : whole ? Nature.WHOLE : Nature.REAL;
        if (given.nature() == Nature.OTHER) {
            return given;
        }
        String spelt = script.claim(Section.PARAMETERS, name, "");
        script.add(
                Section.PARAMETERS,
                "param " + spelt + (whole ? ": int" : nature == Nature.TRUTH ? ": bool" : "") + " = " + given + ";",
                definition.subject().location());
        return Code.atom(spelt, nature, true);
    }

    private Code operation(Phrase phrase) {
        String operator = phrase.text();
        if (phrase.operands().size() == 1) {
            return switch (operator) {
                case "!" -> condition(phrase.operand(0)).not();
                case "-" -> translate(phrase.operand(0)).negated();
                default -> throw new Unfit("'" + operator + "' applies to colours only");
            };
        } else if (operator.equals("?")) {
            return condition(phrase.operand(0)).choose(translate(phrase.operand(1)), translate(phrase.operand(2)));
        }
        Code left = translate(phrase.operand(0));
        Code right = translate(phrase.operand(1));
        return switch (operator) {
            case "->" -> left.not().with("||", right);
            case "<->" -> left.with("==", right);
            case "/" -> divide(left, right);
            default -> left.with(operator, right);
        };
    }

    private Code divide(Code left, Code right) {
        boolean truncates = dialect == Dialect.SCPN || dialect.isSymmetric() && wholeExpected;
        return truncates && left.nature() == Nature.WHOLE && right.nature() == Nature.WHOLE
                ? left.quotient(right)
                : left.with("/", right);
    }

    private Code call(Phrase call) {
        String function = call.text().toLowerCase(Locale.ROOT);
        String signature = function + "/" + call.operands().size();
        if (signature.equals("if/3") || signature.equals("ite/3")) {
            return operation(new Phrase(Form.OPERATION, "?", call.operands()));
        }
        Code[] values = call.operands().stream()
                .map(argument -> function.matches("floor|ceil|round")
                        ? number(argument)
                        : translate(argument).asNumber())
                .toArray(Code[]::new);
        Nature common =
                Stream.of(values).allMatch(value -> value.nature() == Nature.WHOLE) ? Nature.WHOLE : Nature.REAL;
        return switch (signature) {
            case "min/2", "max/2", "abs/1" -> Code.call(function, common, values);
            case "floor/1", "ceil/1" -> Code.call(function, Nature.WHOLE, values);
            case "exp/1", "sqrt/1", "pow/2" -> Code.call(function, Nature.REAL, values);
            case "ln/1", "log/1" -> Code.call("ln", Nature.REAL, values);
            case "round/1" -> values[0].with("+", Code.real(0.5)).asWhole();
            case "mod/2" -> values[0].with("%", values[1]);
            case "fract/2" -> divide(values[0], values[1]);
            default ->
                throw Unfit.lacking(
                        "the function " + call.text() + " with " + Wording.count(values.length, "argument"));
        };
    }

    private Code observation(Phrase term) {
        Phrase operand = term.operand(0);
        Code given = term.operands().size() > 1 ? condition(term.operand(1)) : Code.TRUE;
        Code joint = switch (term.text()) {
            case "P" -> observe("P", condition(operand).with("&&", given));
            case "E" -> observe("E", given.choose(expected(operand), Code.ZERO));
            case "X", "TP" -> {
                if (!given.is(1) || operand.form() != Form.NAME && operand.form() != Form.COUNT) {
                    throw Unfit.lacking("a throughput under a condition");
                }
                yield observe("TP", transition(operand.text()).all());
            }
            default -> throw Unfit.lacking(term.text() + "{...}");
        };
        return given.is(1) ? joint : joint.with("/", observe("P", given));
    }

    private Code expected(Phrase operand) {
        Code value = expecting(true, operand);
        if (dialect.isSymmetric() && (value.nature() == Nature.TRUTH || dividesByCondition(operand))) {
            throw Unfit.lacking("an expectation written with a condition after '/'");
        }
        return value.asNumber();
    }

    private boolean dividesByCondition(Phrase operand) {
        return operand.nodes().stream()
                .anyMatch(node -> node.is(Form.OPERATION, "/")
                        && expecting(true, node.operand(1)).nature() == Nature.TRUTH);
    }

    private static <T> T only(Map<String, List<T>> elements, String label, String kind) {
        List<T> found = elements.getOrDefault(label, List.of());
        if (found.size() != 1) {
            throw new Unfit(
                    found.isEmpty()
                            ? "there is no " + kind + " '" + label + "'" + Wording.didYouMean(label, elements.keySet())
                            : "'" + label + "' could be any of " + Wording.count(found.size(), kind));
        }
        return found.get(0);
    }
}
