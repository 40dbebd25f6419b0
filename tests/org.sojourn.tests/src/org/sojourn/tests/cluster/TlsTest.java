package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Commands;
import org.sojourn.cli.Terminal;
import org.sojourn.cluster.node.Address;
import org.sojourn.cluster.node.Settings;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Report;

/** With a real worker on the loopback address. */
@EnabledOnOs(OS.LINUX)
class TlsTest {
    private static final String OPTIONS = "seed=1 events=20000";

    @TempDir
    static Path folder;

    private static Path certificate;
    private static Child worker;
    private static String address;

    @BeforeAll
    static void startWorker() {
        certificate = folder.resolve("cluster.p12");
        assertEquals(0, sojourn("certificate", certificate.toString()));
        worker = Child.worker("--certificate", certificate.toString());
        address = worker.address();
    }

    @AfterAll
    static void stopWorker() {
        worker.close();
    }

    private static int sojourn(String... arguments) {
        PrintWriter ignored = new PrintWriter(new StringWriter());
        return new Commands(new Terminal(ignored, ignored, false)).execute(arguments);
    }

    private static Report run(String more) {
        return Runs.run("kanban.sdes", "simulate", OPTIONS + " cluster=" + address + more);
    }

    private static void assertRefused(String reason, String more) {
        String message = assertThrows(ModelException.class, () -> run(more)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void theClustersCertificateIsAccepted() {
        assertEquals(Runs.run("kanban.sdes", "simulate", OPTIONS), run(" certificate=" + certificate));
    }

    @Test
    void aClientWithNoCertificateOrAnotherIsToldSo() {
        assertRefused("the worker asks for its cluster's --certificate", "");
        Path other = folder.resolve("other.p12");
        assertEquals(0, sojourn("certificate", other.toString()));
        assertRefused("the worker does not use this certificate", " certificate=" + other);
    }

    @Test
    void bothPortsRefuseACallerThatTrustsTheWorkerButHasNoKey() throws IOException, GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(certificate.toFile(), Settings.CERTIFICATE_PASSWORD.toCharArray()));
        SSLContext keyless = SSLContext.getInstance("TLS");
        keyless.init(null, trust.getTrustManagers(), null);
        List<String> open = Sockets.open(worker.processes());
        assertEquals(2, open.size());
        for (String port : open) {
            try (Socket socket =
                    keyless.getSocketFactory().createSocket("127.0.0.1", Integer.parseInt(port.split(":")[1]))) {
                socket.setSoTimeout(120_000);
                assertTrue(hangsUp(socket), port);
            }
        }
    }

    @SuppressWarnings("resource") // The socket closes its stream.
    private static boolean hangsUp(Socket socket) {
        try {
            return socket.getInputStream().read() < 0;
        } catch (IOException e) {
            return !(e instanceof SocketTimeoutException);
        }
    }

    @Test
    void theKeyIsTheOwnersAloneAndIsNeverReplaced() throws IOException {
        byte[] before = Files.readAllBytes(certificate);
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(certificate)));
        assertEquals(1, sojourn("certificate", certificate.toString()));
        assertArrayEquals(before, Files.readAllBytes(certificate));
        Path exposed = Files.write(folder.resolve("exposed.p12"), before);
        Files.setPosixFilePermissions(exposed, PosixFilePermissions.fromString("rw-r--r--"));
        assertRefused("others can read this private key", " certificate=" + exposed);
        assertRefused(
                "this is no file from 'sojourn certificate'",
                " certificate=" + Files.writeString(folder.resolve("text"), "text"));
    }

    /** Only the settings are made; nothing is looked up or opened. */
    @ParameterizedTest
    @CsvSource({
        "localhost, true",
        "127.0.0.1:5000, true",
        "[::1]:5000, true",
        "0.0.0.0, false",
        "[::], false",
        "127.0.0.1.invalid, false",
        "127.0.0.256, false"
    })
    void onlyLoopbackGoesWithoutACertificate(String text, boolean allowed) {
        Address place = Address.parse(text);
        assertEquals(allowed, place.isLoopback());
        if (!allowed) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> new Settings(Optional.of(place), List.of(), Optional.empty(), 1, ""));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> new Settings(Optional.empty(), List.of(place), Optional.empty(), 1, ""));
        }
    }
}
