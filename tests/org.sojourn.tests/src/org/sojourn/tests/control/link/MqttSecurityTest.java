package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.control.Connection;

class MqttSecurityTest {
    private static final String PASSWORD = "s3cret-Pässwort";
    private static final String WITH_PASSWORD = "password_file FOLDER/users";
    private static final String WITH_CERTIFICATE = "require_certificate true\nuse_identity_as_username true";

    @TempDir
    static Path folder;

    @BeforeAll
    static void makeCredentials() throws Exception {
        String request =
                "openssl req -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=NAME -keyout NAME.key ";
        for (String authority : List.of("ca", "other")) {
            Rig.run(folder, (request + "-x509 -days 2 -out NAME.pem").replace("NAME", authority));
        }
        for (String name : List.of("broker", "elsewhere", "client")) {
            Files.writeString(
                    folder.resolve(name + ".ext"),
                    "subjectAltName=" + (name.equals("broker") ? "IP:127.0.0.1" : "DNS:elsewhere.example"));
            Rig.run(folder, (request + "-out NAME.csr").replace("NAME", name));
            String signing = "openssl x509 -req -CA ca.pem -CAkey ca.key -CAcreateserial -days 2 ";
            Rig.run(folder, signing + "-in NAME.csr -extfile NAME.ext -out NAME.pem".replace("NAME", name));
        }
        Files.writeString(folder.resolve("users"), "bridge:" + PASSWORD + "\n");
        Rig.run(folder, "mosquitto_passwd -U users");
        Files.writeString(folder.resolve("right"), PASSWORD + "\r\n");
        Files.writeString(folder.resolve("wrong"), PASSWORD + "?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "broker| trust ca.pem; password file right| CONNECTED",
                "broker| trust ca.pem; password file wrong| LOST the broker refuses the user or the password",
                "broker| trust other.pem; password file right| LOST the broker's certificate is not from an authority",
                "broker| password file right| LOST the broker's certificate is not from an authority",
                "elsewhere| trust ca.pem; password file right| LOST the broker's certificate is refused: No subject"
                        + " alternative names"
            })
    void onlyTheRightBrokerAndTheRightPasswordConnect(String certificate, String lines, String expected)
            throws Exception {
        String first = firstReport(certificate, WITH_PASSWORD, "user bridge; " + lines);
        assertTrue(first.startsWith(expected), first);
        assertFalse(first.contains(PASSWORD), first);
    }

    @Test
    void aClientCanShowACertificate() throws Exception {
        assertEquals(
                "CONNECTED",
                firstReport("broker", WITH_CERTIFICATE, "trust ca.pem; certificate client.pem; key client.key"));
        assertTrue(firstReport("broker", WITH_CERTIFICATE, "trust ca.pem").startsWith("LOST"));
    }

    private static String firstReport(String certificate, String admission, String lines) throws Exception {
        Transcript reports = new Transcript();
        String listener = "cafile FOLDER/ca.pem\ncertfile FOLDER/NAME.pem\nkeyfile FOLDER/NAME.key\n"
                .replace("NAME", certificate);
        try (Broker broker = new Broker(folder, listener + admission);
                Connection link = Rig.open(
                        folder,
                        "mqtt mqtts://127.0.0.1:" + broker.port() + "\nprefix p/\n" + lines.replace(';', '\n'),
                        reports)) {
            assertEquals("mqtts://127.0.0.1:" + broker.port(), link.name());
            return reports.next();
        }
    }
}
