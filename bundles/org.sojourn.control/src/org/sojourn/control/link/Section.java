package org.sojourn.control.link;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.control.Channel;
import org.sojourn.control.Connection;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;

/** The part of a mapping file that describes one connection. */
abstract class Section {
    private static final String PLACEHOLDER = "{}";

    protected final List<Route> routes = new ArrayList<>();
    private final Map<String, Location> given = new HashMap<>();
    private Duration hold = Duration.ofSeconds(10);

    /** The first words of the lines that only this kind has. */
    protected abstract List<String> settings();

    protected abstract void set(String setting, Statement statement);

    /** Reads the rest of an {@code input} or {@code output} line. */
    protected abstract Route route(Channel channel, Optional<String> value, Statement statement);

    /** Why a route cannot stand beside an earlier one. */
    protected abstract Optional<String> clash(Route earlier, Route later);

    /** Checks the section as a whole, and may add routes for the channels that no line names. */
    protected abstract void complete(List<Channel> unmapped, List<Diagnostic> warnings);

    protected abstract Transport transport(Routes all);

    final List<String> keywords() {
        return Stream.concat(settings().stream(), Stream.of("hold")).toList();
    }

    final void readSetting(String setting, Statement statement) {
        Location earlier = given.putIfAbsent(setting, statement.location());
        if (earlier != null) {
            throw statement.error("'" + setting + "' has been given in line " + earlier.line());
        } else if (setting.equals("hold")) {
            hold = statement.seconds();
        } else {
            set(setting, statement);
        }
    }

    protected final Optional<Location> placeOf(String setting) {
        return Optional.ofNullable(given.get(setting));
    }

    final void add(Route route, Location location) {
        for (Route earlier : routes) {
            boolean alike = earlier.channel().isInput()
                    && route.channel().isInput()
                    && earlier.topic().equals(route.topic())
                    && earlier.form().equals(route.form());
            if (alike || earlier.equals(route)) {
                throw new ModelException(
                        location,
                        "this cannot be told from the earlier line for '"
                                + earlier.channel().name() + "'");
            }
            clash(earlier, route).ifPresent(reason -> {
                throw new ModelException(location, reason);
            });
        }
        routes.add(route);
    }

    final Connection connection() {
        Routes all = new Routes(routes);
        return new Link(transport(all), output -> !all.carrying(output).isEmpty(), hold);
    }

    /** Whether what travels has a value in it. */
    protected static boolean isVariable(Channel channel, Optional<String> value) {
        return !channel.isSignal() && value.isEmpty();
    }

    protected static Form text(String text, boolean variable, Statement statement) {
        int at = text.indexOf(PLACEHOLDER);
        if (!variable) {
            return new Form.Text(text);
        } else if (at < 0 || at != text.lastIndexOf(PLACEHOLDER)) {
            throw statement.error(
                    "write {} once, where the state's value stands; or map one value, as in 'NAME is true'");
        }
        return new Form.Template(text.substring(0, at), text.substring(at + PLACEHOLDER.length()));
    }

    protected static Form bytes(boolean variable, Statement statement) {
        if (variable) {
            throw statement.error("bytes stand for one value of a state; name it, as in 'NAME is true'");
        }
        StringBuilder hex = new StringBuilder();
        do {
            Statement.Word word = statement.word("a byte such as 0x1B");
            if (word.quoted() && !word.text().isEmpty()) {
                hex.append(HexFormat.of().formatHex(word.text().getBytes(StandardCharsets.UTF_8)));
            } else if (word.text().matches("0[xX]\\p{XDigit}{2}")) {
                hex.append(word.text().substring(2).toLowerCase(Locale.ROOT));
            } else {
                throw statement.error("expected a byte such as 0x1B, or a text in quotes");
            }
        } while (statement.hasMore());
        return new Form.Bytes(hex.toString());
    }

    protected static Form field(Channel channel, Optional<String> value, Statement statement) {
        if (!channel.isInput() || !isVariable(channel, value)) {
            throw statement.error("only the value of a state input can be read from a field");
        }
        return new Form.Field(statement.text("the name of a field"));
    }
}
