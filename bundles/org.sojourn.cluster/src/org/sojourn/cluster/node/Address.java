package org.sojourn.cluster.node;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a worker listens.
 *
 * @param port 0 where the user has left it open
 */
public record Address(String host, int port) {
    public static final int USUAL_PORT = 47500;
    /** A worker's second port lies so far above its first. */
    static final int DATA_OFFSET = 100;

    private static final int LOWEST_PORT = 1024;
    private static final int HIGHEST_PORT = 65_535 - 2 * DATA_OFFSET;
    private static final Pattern FORM = Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+))(?::(\\d{1,9}))?");

    /** @throws IllegalArgumentException with what it must be */
    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("takes HOST:PORT, not '" + text + "'");
        }
        int port = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        if (parts.group(3) != null && (port < LOWEST_PORT || port > HIGHEST_PORT)) {
            throw new IllegalArgumentException(
                    "takes a port from " + LOWEST_PORT + " to " + HIGHEST_PORT + ", not " + port);
        }
        return new Address(Objects.requireNonNullElse(parts.group(1), parts.group(2)), port);
    }

    static Address of(InetSocketAddress socket) {
        return new Address(
                socket.isUnresolved()
                        ? socket.getHostString()
                        : socket.getAddress().getHostAddress(),
                socket.getPort());
    }

    public Address withPort() {
        return port == 0 ? new Address(host, USUAL_PORT) : this;
    }

    /** By its spelling alone, since a name may come to mean another machine. */
    public boolean isLoopback() {
        return host.matches("(?i)localhost|::1|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");
    }

    InetSocketAddress resolved() {
        return host.equalsIgnoreCase("localhost")
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
                : new InetSocketAddress(host, port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + (port == 0 ? "" : ":" + port);
    }
}
