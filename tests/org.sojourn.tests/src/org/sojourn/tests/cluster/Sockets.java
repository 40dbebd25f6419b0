package org.sojourn.tests.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The sockets at which processes can be reached, as Linux lists them. */
final class Sockets {
    private static final String LISTENING = "0A";

    private Sockets() {}

    /** Each as {@code tcp 127.0.0.1:47500}; an address other than that one stays in hexadecimal. */
    static List<String> open(List<ProcessHandle> processes) {
        try {
            Set<String> owned = new HashSet<>();
            for (ProcessHandle process : processes) {
                try (Stream<Path> files = Files.list(Path.of("/proc", Long.toString(process.pid()), "fd"))) {
                    files.flatMap(Sockets::target).forEach(owned::add);
                }
            }
            List<String> open = new ArrayList<>();
            for (String kind : List.of("tcp", "tcp6", "udp", "udp6")) {
                Path table = Path.of("/proc/net", kind);
                for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                    String[] cells = line.strip().split("\\s+");
                    if (owned.contains("socket:[" + cells[9] + "]")
                            && (kind.startsWith("udp") || cells[3].equals(LISTENING))) {
                        String[] local = cells[1].split(":");
                        open.add(kind.substring(0, 3) + " "
                                + local[0].replaceAll("^(0{16}FFFF0000)?0100007F$", "127.0.0.1") + ":"
                                + Integer.parseInt(local[1], 16));
                    }
                }
            }
            return open;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** None for a file that has just been closed. */
    private static Stream<String> target(Path descriptor) {
        try {
            return Stream.of(Files.readSymbolicLink(descriptor).toString());
        } catch (IOException e) {
            return Stream.empty();
        }
    }
}
