package org.sojourn.exchange.greatspn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.symmetric.ColorClass;
import org.sojourn.exchange.symmetric.SymmetricNet;
import org.sojourn.model.support.Subject;

/** GreatSPN's classes of colours and their products, such as {@code circular p{1..N} is Near + {far}} and {@code A * B}. */
final class ColorDomains {
    private static final Pattern ORDER = Pattern.compile("\\s*((?:(?:ordered|unordered|circular|enum)\\b\\s*)*)");
    private static final Pattern PART =
            Pattern.compile("\\G([\\p{L}\\w]*)\\s*\\{([^{}]*)}\\s*(?:is\\s+([^\\s+]+)\\s*)?(?:\\+\\s*|$)");

    private final Map<String, ColorClass> classes = new HashMap<>();
    private final Map<String, List<String>> products = new HashMap<>();
    private final Translator translator;

    /** @param sizesFixed whether to put in the values of the constants that the sizes need */
    ColorDomains(List<GreatSpnNet.Declared> declarations, SymmetricNet net, boolean sizesFixed) {
        translator = net.translator();
        for (GreatSpnNet.Declared declared : declarations) {
            Subject subject = declared.subject();
            if (declared.definition().contains("{")) {
                ColorClass read = Unfit.in(subject, () -> read(subject.name(), declared.definition(), sizesFixed));
                classes.put(subject.name(), read);
                net.colorClass(read, subject.location());
            } else {
                products.put(
                        subject.name(), List.of(declared.definition().strip().split("\\s*\\*\\s*")));
            }
        }
    }

    ColorClass simple(String name) {
        return Optional.ofNullable(classes.get(name))
                .orElseThrow(() -> new Unfit("there is no class of colours '" + name + "'"));
    }

    List<ColorClass> of(List<String> names) {
        return names.stream()
                .flatMap(name -> products.getOrDefault(name, List.of(name)).stream())
                .map(this::simple)
                .toList();
    }

    private ColorClass read(String name, String definition, boolean sizesFixed) {
        Matcher order = ORDER.matcher(definition);
        String rest = definition.substring(order.lookingAt() ? order.end() : 0);
        List<ColorClass.Part> parts = new ArrayList<>();
        int end = 0;
        for (Matcher part = PART.matcher(rest); part.find(); end = part.end()) {
            String subclass = Objects.toString(part.group(3), "");
            List<Phrase> ends = part.group(2).contains("..")
                    ? Stream.of(part.group(2).split("\\.\\.", 2))
                            .map(translator::parse)
                            .toList()
                    : List.of();
            if (sizesFixed) {
                ends.forEach(translator::fix);
            }
            parts.add(
                    ends.isEmpty()
                            ? ColorClass.Part.of(
                                    subclass, List.of(part.group(2).strip().split("\\s*,\\s*")))
                            : ColorClass.Part.interval(
                                    subclass,
                                    part.group(1),
                                    translator.whole(ends.get(0)),
                                    translator.whole(ends.get(1))));
        }
        if (end < rest.length()) {
            throw new Unfit("'" + definition + "' cannot be read as a list of colours");
        }
        return new ColorClass(name, parts, !order.group(1).contains("enum"));
    }
}
