package org.sojourn.control.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The life of jSerialComm's native library, of which a process has one. */
final class SerialDriver {
    private static final String TEMPORARY = "java.io.tmpdir";
    private static final int LONGEST_STOP_SECONDS = 5;
    private static final Set<CountDownLatch> USERS = ConcurrentHashMap.newKeySet();
    private static boolean loaded;

    private SerialDriver() {}

    /**
     * Left to itself, the library runs whatever file has its name in a temporary folder that every user may write to.
     * So it is shown a private one while it starts.
     */
    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        Path own = Files.createTempDirectory("sojourn-serial");
        String shared = System.setProperty(TEMPORARY, own.toString());
        try {
            SerialPort.addShutdownHook(new Thread(SerialDriver::awaitUsers));
            loaded = true;
        } finally {
            System.setProperty(TEMPORARY, shared);
            try (Stream<Path> files = Files.walk(own)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    /** At Ctrl-C the library closes all ports, which must not happen before the outputs for stopping are written. */
    static void keepUntil(CountDownLatch released) {
        USERS.removeIf(user -> user.getCount() == 0);
        USERS.add(released);
    }

    private static void awaitUsers() {
        try {
            for (CountDownLatch user : USERS) {
                user.await(LONGEST_STOP_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
