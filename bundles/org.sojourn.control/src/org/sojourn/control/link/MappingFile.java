package org.sojourn.control.link;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.control.Channel;
import org.sojourn.control.Connection;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Wording;

/** Reads the file that maps a model's inputs and outputs to topics and bytes. docs/connections.md describes it. */
public final class MappingFile {
    private static final List<String> HEADS = List.of("mqtt", "serial");
    private static final int MOST_ERRORS = 20;

    private final Path file;
    private final List<Channel> channels;
    private final List<Section> sections = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    /** Whether the lines belong to a section, without which each would be one more error. */
    private boolean inSection;

    private MappingFile(Path file, List<Channel> channels) {
        this.file = file;
        this.channels = channels;
    }

    /**
     * The connections, of which none is open yet, with warnings of the inputs and outputs that none carries.
     *
     * @throws ModelException if the file is wrong, or a password or certificate that it names is missing
     */
    public static Checked<List<Connection>> read(Path file, List<Channel> channels) {
        return new MappingFile(file, channels).read();
    }

    private Checked<List<Connection>> read() {
        Checked<String> text = TextFile.read(file);
        List<String> lines = text.value().lines().toList();
        for (int i = 0;
                i < lines.size() && diagnostics.size() < MOST_ERRORS && (inSection || diagnostics.isEmpty());
                i++) {
            try {
                take(new Statement(file, i + 1, lines.get(i)));
            } catch (ModelException e) {
                diagnostics.addAll(e.diagnostics());
            }
        }
        Location whole = Location.of(file.toString());
        if (!diagnostics.isEmpty()) {
            throw new ModelException(diagnostics);
        } else if (sections.isEmpty()) {
            throw new ModelException(
                    whole, "the file names no connection; start it with 'mqtt ADDRESS' or 'serial DEVICE'");
        }
        diagnostics.addAll(text.diagnostics());
        sections.forEach(section -> section.complete(unmapped(), diagnostics));
        for (Channel.Direction direction : Channel.Direction.values()) {
            List<String> names = unmapped().stream()
                    .filter(channel -> channel.direction() == direction)
                    .map(Channel::name)
                    .toList();
            if (!names.isEmpty()) {
                diagnostics.add(Diagnostic.warning(
                        whole,
                        "no line maps the " + word(direction) + (names.size() > 1 ? "s " : " ") + Wording.list(names)));
            }
        }
        return new Checked<>(sections.stream().map(Section::connection).toList(), List.copyOf(diagnostics));
    }

    private void take(Statement statement) {
        if (!statement.hasMore()) {
            return;
        }
        String keyword = statement.keyword(
                inSection
                        ? Stream.of(List.of("input", "output"), current().keywords(), HEADS)
                                .flatMap(List::stream)
                                .toList()
                        : HEADS);
        switch (keyword) {
            case "mqtt" -> begin(statement, MqttSection::new);
            case "serial" -> begin(statement, SerialSection::new);
            case "input" -> map(Channel.Direction.INPUT, statement);
            case "output" -> map(Channel.Direction.OUTPUT, statement);
            default -> current().readSetting(keyword, statement);
        }
        statement.end();
    }

    private Section current() {
        return sections.get(sections.size() - 1);
    }

    private void begin(Statement statement, Function<Statement, Section> kind) {
        inSection = false;
        sections.add(kind.apply(statement));
        inSection = true;
    }

    private void map(Channel.Direction direction, Statement statement) {
        String name = statement.text("the name of an " + word(direction));
        Location location = statement.location();
        List<Channel> candidates =
                channels.stream().filter(each -> each.direction() == direction).toList();
        List<String> names = candidates.stream().map(Channel::name).toList();
        if (!names.contains(name)) {
            throw statement.error("the model has no " + word(direction) + " '" + name + "'"
                    + (channels.stream().anyMatch(each -> each.name().equals(name))
                            ? "; inputs are what the model receives, and outputs what it sends"
                            : Wording.didYouMean(name, names)));
        }
        Channel channel = candidates.get(names.indexOf(name));
        Optional<String> value = statement.accept("is") ? Optional.of(value(channel, statement)) : Optional.empty();
        current().add(current().route(channel, value, statement), location);
    }

    /** As the controller writes it. */
    private static String value(Channel channel, Statement statement) {
        return switch (channel.type()) {
            case BOOL -> statement.keyword(List.of("true", "false"));
            case INT -> String.valueOf(statement.wholeNumber("the value", -999_999_999, 999_999_999));
            case SIGNAL, REAL ->
                throw statement.error("only a state that is a bool or an int can be mapped value by value");
        };
    }

    private List<Channel> unmapped() {
        Set<Channel> mapped = sections.stream()
                .flatMap(section -> section.routes.stream())
                .map(Route::channel)
                .collect(Collectors.toSet());
        return channels.stream().filter(channel -> !mapped.contains(channel)).toList();
    }

    private static String word(Channel.Direction direction) {
        return direction.name().toLowerCase(Locale.ROOT);
    }
}
