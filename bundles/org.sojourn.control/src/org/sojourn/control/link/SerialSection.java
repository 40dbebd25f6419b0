package org.sojourn.control.link;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sojourn.control.Channel;
import org.sojourn.diagnostic.Diagnostic;

/** The lines of a mapping file from {@code serial DEVICE} on. */
final class SerialSection extends Section {
    private static final int FASTEST = 20_000_000;

    private final String device;
    private int baud = 9600;
    private String format = "8N1";
    private SerialLine.Flow flow = SerialLine.Flow.NONE;
    private String newline = "\n";
    private Duration warmUp = Duration.ZERO;

    SerialSection(Statement head) {
        String name = head.text("a device such as /dev/ttyUSB0 or COM3");
        if (name.contains("://")) {
            throw head.error("expected a device such as /dev/ttyUSB0 or COM3");
        }
        device = name.contains("/")
                ? head.beside(name).toAbsolutePath().normalize().toString()
                : name;
    }

    @Override
    protected List<String> settings() {
        return List.of("baud", "format", "flow", "newline", "warmup");
    }

    @Override
    protected void set(String setting, Statement statement) {
        switch (setting) {
            case "baud" -> baud = statement.wholeNumber("the baud rate", 1, FASTEST);
            case "format" -> {
                format = statement.text("a format such as 8N1").toUpperCase(Locale.ROOT);
                if (!format.matches("[5-8][NEO][12]")) {
                    throw statement.error(
                            "expected 5 to 8 data bits, the parity N, E or O, and 1 or 2 stop bits, as in 8N1");
                }
            }
            case "flow" ->
                flow = SerialLine.Flow.valueOf(statement
                        .keyword(List.of("none", "hardware", "software"))
                        .toUpperCase(Locale.ROOT));
            case "newline" ->
                newline = statement
                        .keyword(List.of("lf", "crlf", "cr"))
                        .replace("cr", "\r")
                        .replace("lf", "\n");
            default -> warmUp = statement.seconds();
        }
    }

    @Override
    protected Route route(Channel channel, Optional<String> value, Statement statement) {
        boolean variable = isVariable(channel, value);
        Form form = switch (statement.keyword(List.of("line", "bytes", "field"))) {
            case "line" -> {
                String line = statement.text("the text of the line");
                if (line.contains("\n") || line.contains("\r")) {
                    throw statement.error("leave out the end of the line, which 'newline' sets; or give 'bytes'");
                }
                yield text(line, variable, statement);
            }
            case "bytes" -> bytes(variable, statement);
            default -> field(channel, value, statement);
        };
        return new Route(channel, value, "", form);
    }

    @Override
    protected Optional<String> clash(Route earlier, Route later) {
        if (!earlier.channel().isInput() || !later.channel().isInput()) {
            return Optional.empty();
        } else if (earlier.form() instanceof Form.Bytes one && later.form() instanceof Form.Bytes other) {
            return Optional.of("these bytes and those of '" + earlier.channel().name()
                            + "' cannot be told apart, since the ones begin with the others")
                    .filter(any ->
                            one.hex().startsWith(other.hex()) || other.hex().startsWith(one.hex()));
        }
        return Optional.of("the inputs of one port are either all lines or all bytes")
                .filter(any -> earlier.form() instanceof Form.Bytes || later.form() instanceof Form.Bytes);
    }

    @Override
    protected void complete(List<Channel> unmapped, List<Diagnostic> warnings) {
        // Each line stands by itself.
    }

    @Override
    protected Transport transport(Routes all) {
        return new SerialLine(new SerialLine.Settings(device, baud, format, flow, newline, warmUp), all);
    }
}
