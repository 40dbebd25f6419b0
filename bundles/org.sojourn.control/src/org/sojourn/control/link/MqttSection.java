package org.sojourn.control.link;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.sojourn.control.Channel;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;

/** The lines of a mapping file from {@code mqtt ADDRESS} on. */
final class MqttSection extends Section {
    private static final Pattern ADDRESS = Pattern.compile(
            "(?i)(?:(?<secure>mqtts|ssl)|mqtt|tcp)://(?<host>[a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?/?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
    private static final int LARGEST = 65_535;
    /** From here on Paho refuses characters, and only when it sends them, by dropping the connection. */
    private static final int FIRST_UNSENDABLE = 0xFDD0;

    private final Location head;
    private final boolean secure;
    private final String host;
    private final int port;
    private final Tls tls = new Tls();
    private Optional<SSLContext> context = Optional.empty();
    private Optional<String> user = Optional.empty();
    private Optional<char[]> password = Optional.empty();
    private Optional<String> client = Optional.empty();
    private Optional<String> statusTopic = Optional.empty();
    private Optional<String> prefix = Optional.empty();
    private int keepAliveSeconds = 5;

    MqttSection(Statement statement) {
        String text = statement.text("an address such as mqtts://HOST:8883");
        Matcher address = ADDRESS.matcher(text);
        if (text.contains("@")) {
            throw statement.error("an address must hold no credentials; give 'user' and 'password' lines below it");
        } else if (!address.matches()) {
            throw statement.error("expected mqtts://HOST:PORT, or mqtt://HOST:PORT for a connection without TLS");
        }
        head = statement.location();
        secure = address.group("secure") != null;
        host = address.group("host");
        port = Optional.ofNullable(address.group("port")).map(Integer::parseInt).orElse(secure ? 8883 : 1883);
        if (port < 1 || port > LARGEST) {
            throw statement.error("the port must be from 1 to " + LARGEST);
        } else if (secure && !host.matches("[A-Za-z0-9.-]*[A-Za-z0-9]")) {
            throw statement.error("TLS needs a host name with no _ in it and no dot at its end, or an IPv4 address");
        }
    }

    @Override
    protected List<String> settings() {
        return List.of("user", "password", "trust", "certificate", "key", "client", "keepalive", "status", "prefix");
    }

    @Override
    protected void set(String setting, Statement statement) {
        if (!secure && List.of("trust", "certificate", "key").contains(setting)) {
            throw statement.error("'" + setting + "' is for TLS, so the address must start with mqtts://");
        }
        switch (setting) {
            case "user" ->
                user = Optional.of(printable(
                        secret(statement).orElseGet(() -> statement.text("the user's name")), statement.location()));
            case "password" ->
                password = Optional.of(secret(statement)
                        .orElseThrow(() -> statement.error(
                                "a password does not belong in this file; write 'password env VARIABLE' or"
                                        + " 'password file FILE'"))
                        .toCharArray());
            case "trust" -> tls.trust(statement);
            case "certificate" -> tls.certificate(statement);
            case "key" -> tls.key(statement);
            case "client" -> client = Optional.of(printable(statement.text("the client's name"), statement.location()));
            case "keepalive" -> keepAliveSeconds = statement.wholeNumber("the number of seconds", 1, LARGEST);
            case "status" -> statusTopic = Optional.of(topic(statement));
            default -> prefix = Optional.of(topic(statement));
        }
    }

    private static Optional<String> secret(Statement statement) {
        if (statement.accept("env")) {
            return Optional.of(Optional.ofNullable(System.getenv(statement.text("the name of an environment variable")))
                    .filter(value -> !value.isEmpty())
                    .orElseThrow(() -> statement.error("this environment variable is not set")));
        } else if (statement.accept("file")) {
            return Optional.of(statement
                    .contents()
                    .lines()
                    .findFirst()
                    .filter(line -> !line.isEmpty())
                    .orElseThrow(() -> statement.error("the first line of this file is empty")));
        }
        return Optional.empty();
    }

    private static String topic(Statement statement) {
        return checkedTopic(statement.text("a topic"), statement.location());
    }

    private static String checkedTopic(String topic, Location location) {
        if (topic.contains("+") || topic.contains("#")) {
            throw new ModelException(location, "a topic must be given in full, without the wildcards + and #");
        }
        return printable(topic, location);
    }

    private static String printable(String text, Location location) {
        if (text.chars().anyMatch(c -> Character.isISOControl(c) || c >= FIRST_UNSENDABLE)
                || text.length() > LARGEST / 3) {
            throw new ModelException(
                    location,
                    "this name is too long for MQTT, or has a control character or one from U+FDD0 to U+FFFF");
        }
        return text;
    }

    @Override
    protected Route route(Channel channel, Optional<String> value, Statement statement) {
        statement.keyword(List.of("topic"));
        String topic = topic(statement);
        boolean variable = isVariable(channel, value);
        if (!statement.hasMore() && value.isEmpty()) {
            return plain(channel, topic);
        }
        Form form = switch (statement.keyword(List.of("payload", "bytes", "field"))) {
            case "payload" -> text(statement.word("the payload").text(), variable, statement);
            case "bytes" -> bytes(variable, statement);
            default -> field(channel, value, statement);
        };
        return new Route(channel, value, topic, form);
    }

    private static Route plain(Channel channel, String topic) {
        Form signal = channel.isInput() ? new Form.Anything() : new Form.Text(channel.name());
        return new Route(channel, Optional.empty(), topic, channel.isSignal() ? signal : Form.Template.BARE);
    }

    @Override
    protected Optional<String> clash(Route earlier, Route later) {
        return Optional.of("'" + earlier.channel().name()
                        + "' has this topic too, so the controller would hear its own output")
                .filter(any -> earlier.topic().equals(later.topic())
                        && earlier.channel().isInput() != later.channel().isInput());
    }

    @Override
    protected void complete(List<Channel> unmapped, List<Diagnostic> warnings) {
        prefix.ifPresent(start -> {
            Location location = placeOf("prefix").orElseThrow();
            unmapped.forEach(channel -> add(plain(channel, checkedTopic(start + channel.name(), location)), location));
        });
        if (routes.stream().map(Route::topic).map(Optional::of).anyMatch(statusTopic::equals)) {
            throw new ModelException(placeOf("status").orElseThrow(), "the status needs a topic of its own");
        }
        needs("password", "user");
        needs("certificate", "key");
        needs("key", "certificate");
        if (password.isPresent() && !secure && !LOOPBACK.matcher(host).matches()) {
            warnings.add(
                    Diagnostic.warning(head, "the password will cross the network in plain text; mqtts:// hides it"));
        }
        if (secure) {
            context = Optional.of(tls.context(head));
        }
    }

    private void needs(String setting, String other) {
        placeOf(setting).filter(any -> placeOf(other).isEmpty()).ifPresent(location -> {
            throw new ModelException(location, "'" + setting + "' needs a line '" + other + "' too");
        });
    }

    @Override
    protected Transport transport(Routes all) {
        return new Mqtt(
                new Mqtt.Settings(host, port, context, user, password, client, keepAliveSeconds, statusTopic), all);
    }
}
