package org.sojourn.exchange.greatspn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.PhraseParser;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.text.Companion;
import org.sojourn.model.support.Subject;

/** What the {@code .def} file adds to a {@code .net} file: rates that depend on the marking, measures and colours. */
final class DefFile {
    private static final Pattern RATE = Pattern.compile("(?ms)^\\|(\\d+)\\s*?\\n(.*?)(?=^\\|)");
    private static final Pattern MEASURE = Pattern.compile("(?m)^\\|(\\S+)\\s+[\\d.]+\\s+[\\d.]+\\s*:([^;]*);");
    private static final Pattern DEFINITION =
            Pattern.compile("(?ms)^\\((\\S+)\\s+([cmf])\\s[^(]*\\(@[cmf](.*?)^\\s*\\)\\)");

    private record Definition(Subject subject, String type, String text) {}

    private final Map<Integer, String> rates = new HashMap<>();
    private final List<Definition> definitions = new ArrayList<>();

    /** Adds the measures and the classes of colours to the net. */
    DefFile(Optional<Companion> file, GreatSpnNet net) {
        String text = file.map(Companion::text).orElse("");
        IntFunction<Location> at = offset -> file.orElseThrow()
                .line(1
                        + (int) text.substring(0, offset)
                                .chars()
                                .filter(c -> c == '\n')
                                .count());
        RATE.matcher(text.substring(0, text.indexOf("|256") + 1))
                .results()
                .filter(rate -> rate.group(1).length() < 9)
                .forEach(rate -> rates.put(Integer.valueOf(rate.group(1)), rate.group(2)));
        MEASURE.matcher(text)
                .results()
                .forEach(measure -> net.measures.add(new GreatSpnNet.Declared(
                        new Subject("measure", measure.group(1), at.apply(measure.start())),
                        measure.group(2).replaceAll("\\bp\\{", "P{").replaceAll("\\be\\{", "E{"))));
        DEFINITION
                .matcher(text)
                .results()
                .forEach(found -> definitions.add(new Definition(
                        new Subject("definition", found.group(1), at.apply(found.start())),
                        found.group(2),
                        found.group(3).strip())));
        for (Definition definition : definitions) {
            if (definition.type().equals("c") && !definition.text().contains("{")) {
                net.classes.add(new GreatSpnNet.Declared(definition.subject(), colorClass(definition)));
            }
        }
    }

    /** @param transition counted from 1 */
    Phrase rate(int transition) {
        if (!rates.containsKey(transition)) {
            throw new Unfit("its delay is in the .def file, which must be beside this one and must give it");
        }
        return PhraseParser.parse(rates.get(transition), Dialect.GREATSPN_NET);
    }

    /** {@code 2 S} is short for two tokens of each tuple. */
    Phrase marking(long index, int classes) {
        if (index < 0 || index >= definitions.size()) {
            throw new Unfit("its marking is in the .def file, which must be beside this one and must give it");
        }
        String all = "<" + String.join(",", Collections.nCopies(classes, "S")) + ">";
        return PhraseParser.parseMultiset(
                definitions.get((int) index).text().replaceFirst("^(\\d*|\\w+\\s)\\s*S$", "$1" + all),
                Dialect.GREATSPN_NET);
    }

    /** From {@code o Near, Far} and the definitions of those two, in the editor's syntax. */
    private String colorClass(Definition definition) {
        return Stream.of(definition.text().split("[\\s,]+"))
                .skip(1)
                .map(name -> definitions.stream()
                                .filter(part -> part.subject().name().equals(name))
                                .findFirst()
                                .orElseThrow(
                                        () -> definition.subject().error("the subclass '" + name + "' is not defined"))
                                .text()
                                .replace("-", "..")
                        + " is " + name)
                .collect(Collectors.joining(" + "));
    }
}
