package org.sojourn.exchange.greatspn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.PhraseParser;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.text.Companion;
import org.sojourn.model.support.Subject;

/** Reads GreatSPN's {@code .net} files, in which a line's fields are known by their order, and nodes by their number. */
public final class NetFileReader {
    private static final double PIXELS = 6 * ProjectReader.PIXELS;
    private static final int GENERAL = 127;
    private static final int RATE_IN_DEF = -510;
    private static final int UNBOUND = -7134;
    private static final int FIRST_MARKING = -10_001;
    private static final int FIRST_PARAMETER = 20_000;
    private static final Pattern FIELD = Pattern.compile("\\s*(\\S+)");

    private final Companion file;
    private final List<String> lines;
    private final GreatSpnNet net;
    private final DefFile definitions;
    private final List<Phrase> markingParameters = new ArrayList<>();
    private final List<Phrase> rateParameters = new ArrayList<>();
    private final List<Phrase> priorities = new ArrayList<>();
    private int line;
    private String rest = "";

    private NetFileReader(Companion file) {
        this.file = file;
        lines = file.text().lines().toList();
        net = new GreatSpnNet(
                new Subject("net", Script.stem(file.file().toString()), file.line(1)), Dialect.GREATSPN_NET);
        Optional<Companion> def = Companion.of(file.file(), "def");
        definitions = new DefFile(def, net);
        if (def.isEmpty()) {
            net.remarks.add(
                    script -> script.note(file.line(0), "there is no .def file beside it, so it has no measures"));
        }
    }

    /** Takes either file of the pair. */
    public static Script read(String text, Path file) {
        Companion main = text.stripLeading().startsWith("|0|")
                ? new Companion(file, text)
                : Companion.of(file, "net")
                        .orElseThrow(() -> new ModelException(
                                Location.of(file.toString()),
                                "this looks like GreatSPN's .def file, but no .net file is beside it"));
        return Script.of(new NetFileReader(main).read());
    }

    private ModelScript read() {
        nextLine();
        for (nextLine(); !rest.startsWith("|"); nextLine()) {
            net.comment(rest, here());
        }
        nextLine();
        field();
        long[] counts = LongStream.generate(this::integer).limit(5).toArray();
        each(counts[0], "parameter", subject -> parameter(subject, true));
        each(counts[1], "place", this::place);
        each(counts[2], "parameter", subject -> parameter(subject, false));
        each(counts[4], "group", subject -> {
            skip(2);
            priorities.add(Phrase.number(integer()));
        });
        each(counts[3], "transition", this::transition);
        return net.script();
    }

    /** What follows a bar in a name are tags for composing nets. */
    private void each(long count, String kind, Consumer<Subject> reader) {
        for (long i = 0; i < count; i++) {
            nextLine();
            Subject subject = new Subject(kind, field().replaceFirst("\\|.*", ""), here());
            Unfit.at(subject, () -> reader.accept(subject));
        }
    }

    private void parameter(Subject subject, boolean whole) {
        String value = field();
        if (Code.number(value).is(UNBOUND)) {
            net.unbound(subject, whole);
        } else {
            net.constants.add(
                    new GreatSpnNet.Constant(subject, PhraseParser.parse(value, Dialect.GREATSPN_NET), whole));
        }
        (whole ? markingParameters : rateParameters).add(Phrase.name(ModelScript.tidy(subject.name())));
    }

    private void place(Subject subject) {
        long tokens = integer();
        String position = position();
        skip(2);
        List<String> domain =
                inscription().map(text -> List.of(text.split("\\s*,\\s*"))).orElse(List.of());
        Phrase marking = tokens <= FIRST_MARKING
                ? definitions.marking(FIRST_MARKING - tokens, domain.size())
                : tokens < 0 ? numbered(markingParameters, -tokens) : Phrase.number(tokens);
        net.places.add(
                new GreatSpnNet.Place(subject, String.valueOf(net.places.size() + 1), domain, marking, position));
    }

    private void transition(Subject subject) {
        int number = net.transitions.size() + 1;
        String rate = field();
        long servers = integer();
        long group = integer();
        long inputs = integer();
        skip(1);
        String position = position();
        skip(4);
        Phrase guard = PhraseParser.parse(inscription().orElse("True"), Dialect.GREATSPN_NET);
        if (servers < 0) {
            throw Unfit.lacking("a table of load-dependent rates");
        }
        boolean formula = rate.equals("*") || Code.number(rate).is(RATE_IN_DEF);
        Phrase value = value(rate, number);
        GreatSpnNet.Firing firing = group == GENERAL
                ? new GreatSpnNet.General(formula ? value : Phrase.call("I", value))
                : group > 0
                        ? new GreatSpnNet.Immediate(value, numbered(priorities, group))
                        : new GreatSpnNet.Exponential(
                                value,
                                Optional.of(formula ? 1 : servers)
                                        .filter(n -> n > 0)
                                        .map(Phrase::number));
        List<GreatSpnNet.Arc> arcs = new ArrayList<>();
        for (Role role : Role.values()) {
            for (long n = role == Role.INPUT ? inputs : nextLine().integer(); n > 0; n--) {
                arcs.add(nextLine().arc(role));
            }
        }
        net.transitions.add(new GreatSpnNet.Transition(subject, String.valueOf(number), firing, guard, arcs, position));
    }

    private Phrase value(String rate, int transition) {
        if (rate.equals("*")) {
            return PhraseParser.parse(nextLine().rest, Dialect.GREATSPN_NET);
        }
        double value = Code.number(rate).value().orElseThrow();
        return value == RATE_IN_DEF
                ? definitions.rate(transition)
                : value < 0 ? numbered(rateParameters, (long) -value) : Phrase.real(value);
    }

    /** A negative multiplicity only says that the arc is drawn broken. */
    private GreatSpnNet.Arc arc(Role role) {
        long multiplicity = Math.abs(integer());
        GreatSpnNet.Place place = numbered(net.places, integer());
        long bends = integer();
        long parameter = multiplicity - FIRST_PARAMETER;
        Optional<String> given = inscription();
        if (place.domain().isEmpty() && given.orElse("").matches("(\\[.*]|\\d*)\\s*<.*>")) {
            throw Unfit.lacking("colours on the arcs of " + place.subject() + ", which has no domain of colours");
        }
        Phrase inscription = given.map(text -> place.domain().isEmpty()
                        ? PhraseParser.parse(text, Dialect.GREATSPN_NET)
                        : PhraseParser.parseMultiset(text, Dialect.GREATSPN_NET))
                .orElseGet(() -> parameter >= 0 && parameter < markingParameters.size()
                        ? markingParameters.get((int) parameter)
                        : Phrase.number(multiplicity));
        for (long bend = 0; bend < bends; bend++) {
            nextLine();
        }
        return new GreatSpnNet.Arc(role, place, inscription);
    }

    /** The text that may end a line, after the list of layers and its own position. */
    private Optional<String> inscription() {
        boolean inLayers = !rest.isBlank();
        while (inLayers) {
            inLayers = integer() != 0;
        }
        if (rest.isBlank()) {
            return Optional.empty();
        }
        skip(2);
        return Optional.of(rest.strip()).filter(text -> !text.isEmpty());
    }

    private String position() {
        return ModelScript.position(Optional.of(field()), Optional.of(field()), x -> x * PIXELS, y -> y * PIXELS);
    }

    private static <T> T numbered(List<T> elements, long number) {
        if (number < 1 || number > elements.size()) {
            throw new Unfit("it refers to number " + number + " of a list that has " + elements.size());
        }
        return elements.get((int) number - 1);
    }

    private NetFileReader nextLine() {
        do {
            if (line == lines.size()) {
                throw new ModelException(here(), "the file is cut short");
            }
            rest = lines.get(line++).strip();
        } while (rest.isEmpty());
        return this;
    }

    private String field() {
        Matcher field = FIELD.matcher(rest);
        if (!field.lookingAt()) {
            throw new ModelException(here(), "the line is cut short");
        }
        rest = rest.substring(field.end());
        return field.group(1);
    }

    private void skip(int fields) {
        for (int i = 0; i < fields; i++) {
            field();
        }
    }

    private long integer() {
        String field = field();
        if (!field.matches("[+-]?\\d{1,18}")) {
            throw new ModelException(here(), "'" + field + "' stands where a whole number is needed");
        }
        return Long.parseLong(field);
    }

    private Location here() {
        return file.line(line);
    }
}
