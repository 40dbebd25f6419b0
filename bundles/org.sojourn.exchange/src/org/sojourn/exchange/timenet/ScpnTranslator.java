package org.sojourn.exchange.timenet;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.xml.XmlElement;

/** Says the token types, tokens and random functions of TimeNET's coloured nets in Sojourn's language. */
final class ScpnTranslator extends Translator {
    private static final Map<String, Nature> BASIC = Map.of(
            "int",
            Nature.WHOLE,
            "real",
            Nature.REAL,
            "bool",
            Nature.TRUTH,
            "string",
            Nature.OTHER,
            "DateTime",
            Nature.OTHER);

    private final ModelScript script;
    /** For each record, the types of its attributes. */
    private final Map<String, Map<String, String>> records = new HashMap<>();

    private final Map<String, String> placeTypes = new HashMap<>();
    private final Map<String, String> variables = new HashMap<>();

    ScpnTranslator(ModelScript script) {
        super(script, Dialect.SCPN);
        this.script = script;
    }

    void declare(List<XmlElement> tokenTypes, List<XmlElement> places) {
        for (XmlElement type : tokenTypes) {
            Map<String, String> attributes = new LinkedHashMap<>();
            type.children("attribute")
                    .forEach(each -> attributes.put(each.required("name"), each.required("dataType")));
            records.put(type.required("name"), attributes);
        }
        for (XmlElement type : tokenTypes) {
            String fields = Unfit.in(
                    TimeNetReader.subject(type),
                    () -> records.get(type.required("name")).entrySet().stream()
                            .map(field -> " " + spell(field.getKey()) + ": " + sort(field.getValue()) + ";")
                            .collect(Collectors.joining()));
            script.add(Section.COLORS, "color " + spell(type.required("name")) + " {" + fields + " }", type.location());
        }
        places.forEach(place -> placeTypes.put(TimeNetReader.subject(place).name(), place.required("tokentype")));
    }

    String sort(String type) {
        if (!BASIC.containsKey(type) && !records.containsKey(type)) {
            throw new Unfit("there is no token type '" + type + "'");
        }
        return BASIC.containsKey(type) ? type.toLowerCase(Locale.ROOT) : spell(type);
    }

    /** The variables of the transition that is being read, with their types. */
    Map<String, String> variables() {
        return variables;
    }

    /** A value of a type: {@code x}, {@code x(size = 2)}, {@code new({size = 2})} or an expression. */
    Code token(Phrase phrase, String type) {
        if (phrase.form() == Form.CALL
                && phrase.text().equalsIgnoreCase("new")
                && phrase.operands().size() == 1) {
            return token(phrase.operand(0), type);
        } else if (phrase.form() == Form.RECORD) {
            return Code.atom(settings(phrase, type), Nature.OTHER, false);
        } else if (phrase.form() == Form.CALL && variables.containsKey(phrase.text())) {
            return Code.atom(spell(phrase.text()) + " with " + settings(phrase, type), Nature.OTHER, false);
        }
        return type.equals("int") ? whole(phrase) : translate(phrase);
    }

    private String settings(Phrase record, String type) {
        return record.operands().stream()
                .map(setting -> {
                    if (!setting.is(Form.OPERATION, "=") || setting.operand(0).form() != Form.NAME) {
                        throw new Unfit("the attributes of a token must be given as name = value");
                    }
                    String name = setting.operand(0).text();
                    return spell(name) + " = " + token(setting.operand(1), attribute(type, name));
                })
                .collect(Collectors.joining(", ", "{", "}"));
    }

    @Override
    public Code translate(Phrase phrase) {
        Optional<String> type = typeOf(phrase);
        if (type.isPresent()) {
            String path = phrase.form() == Form.NAME
                    ? spell(phrase.text())
                    : translate(phrase.operand(0)) + "."
                            + spell(phrase.operand(1).text());
            return Code.atom(path, BASIC.getOrDefault(type.get(), Nature.OTHER), false);
        } else if (phrase.form() == Form.NAME && phrase.text().equalsIgnoreCase("now")) {
            return Code.atom("NOW", Nature.REAL, false);
        } else if (phrase.form() == Form.COUNT && phrase.operands().size() == 1) {
            return filtered(phrase);
        }
        return (phrase.form() == Form.CALL ? random(phrase) : Optional.<Code>empty())
                .orElseGet(() -> super.translate(phrase));
    }

    /** A filter names the attributes of the tokens as a guard names variables. */
    private Code filtered(Phrase count) {
        Code all = super.translate(Phrase.count(count.text()));
        Map<String, String> outer = new HashMap<>(variables);
        variables.putAll(records.getOrDefault(placeTypes.get(count.text()), Map.of()));
        try {
            return Code.atom(all + "(" + condition(count.operand(0)) + ")", Nature.WHOLE, false);
        } finally {
            variables.clear();
            variables.putAll(outer);
        }
    }

    private Optional<Code> random(Phrase call) {
        IntFunction<Code> argument = index -> number(call.operand(index));
        String function = call.text().toLowerCase(Locale.ROOT);
        if (function.matches("norm|lognorm|longnorm|wei|triang")) {
            throw new Unfit(
                    "the arguments of TimeNET's " + call.text() + " could be read in two ways, so it is not read");
        }
        return Optional.ofNullable(
                switch (function + "/" + call.operands().size()) {
                    case "det/1" -> argument.apply(0);
                    case "exp/1" -> Code.atom("exponential(mean = " + argument.apply(0) + ")", Nature.REAL, false);
                    case "uni/2" -> uniform(argument.apply(0), argument.apply(1));
                    case "duni/2" -> evenly(argument.apply(0), argument.apply(1));
                    default -> null;
                });
    }

    private static Code uniform(Code least, Code most) {
        return Code.atom("uniform(" + least + ", " + most + ")", Nature.REAL, false);
    }

    private static Code evenly(Code least, Code most) {
        double values = most.value().orElse(Double.NaN) - least.value().orElse(Double.NaN) + 1;
        if (!(values >= 1 && values <= 1000)) {
            throw Unfit.lacking("DUni over anything but a fixed range of up to 1000 numbers");
        }
        long first = (long) least.value().orElseThrow();
        return Code.atom(
                "discrete("
                        + Code.list(LongStream.range(first, first + (long) values)
                                .boxed()
                                .toList()) + ", " + Code.list(Collections.nCopies((int) values, 1)) + ")",
                Nature.REAL,
                false);
    }

    private Optional<String> typeOf(Phrase phrase) {
        return phrase.is(Form.OPERATION, ".")
                ? typeOf(phrase.operand(0))
                        .map(owner -> attribute(owner, phrase.operand(1).text()))
                : Optional.ofNullable(phrase.form() == Form.NAME ? variables.get(phrase.text()) : null);
    }

    private String attribute(String type, String name) {
        return Optional.ofNullable(records.getOrDefault(type, Map.of()).get(name))
                .orElseThrow(() -> new Unfit("the token type " + type + " has no attribute '" + name + "'"));
    }

    private static String spell(String name) {
        return Code.spell(ModelScript.tidy(name));
    }
}
