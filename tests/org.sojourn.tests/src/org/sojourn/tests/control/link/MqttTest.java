package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

class MqttTest {
    private static final String ROUTES = """

            input Up topic in/position payload up
            input Down topic in/position bytes 0xFF 0x00
            input wind topic in/weather field wind.speed
            input door is true topic in/door payload OPEN
            output Raise topic out/motor payload '{"go":"up"}'
            output Off topic out/motor
            output cars topic out/cars payload '{"count":{}}'
            output lamp is true topic out/lamp payload ON
            """;

    private final Transcript reports = new Transcript();

    @TempDir
    Path folder;

    @Test
    void topicsAndPayloadsStandForSignalsAndStates() throws Exception {
        try (Broker broker = Broker.open(folder);
                MqttPlant plant = new MqttPlant(broker, "out/#");
                Connection link = Rig.open(folder, "mqtt " + broker.address() + ROUTES, reports)) {
            assertEquals("CONNECTED", reports.next());
            plant.say("in/position", "sideways");
            plant.say("in/position", "up\r\n");
            plant.say("in/weather", "{\"wind\": {\"speed\": 7.5}}");
            plant.say("in/weather", "{\"wind\": [");
            plant.say("in/door", "OPEN");
            assertEquals(
                    List.of(
                            "ignored in/position sideways: the mapping has no input for this payload",
                            "Up",
                            "wind = 7.5",
                            "ignored in/weather {\"wind\": [: the mapping has no input for this payload",
                            "door = true"),
                    reports.next(5));
            for (String output : List.of("Raise", "lamp=false", "cars=3", "lamp=true", "Off")) {
                link.send(Message.parse(output));
            }
            assertEquals(
                    List.of("out/motor {\"go\":\"up\"}", "out/cars {\"count\":3}", "out/lamp ON", "out/motor Off"),
                    plant.heard.next(4));
        }
    }

    @Test
    void statesAreRetainedAndSignalsAreNot() throws Exception {
        try (Broker broker = Broker.open(folder)) {
            try (MqttPlant plant = new MqttPlant(broker)) {
                plant.retain("p/Up", "old");
                plant.retain("p/wind", "4");
            }
            try (Connection link =
                    Rig.open(folder, "mqtt " + broker.address() + "\nprefix p/\nstatus there", reports)) {
                assertEquals(
                        Set.of("CONNECTED", "ignored Up: the broker has retained it from an earlier time", "wind = 4"),
                        Set.copyOf(reports.next(3)));
                link.send(Message.signal("Raise"));
                link.send(Message.state("cars", "2"));
            }
            try (MqttPlant late = new MqttPlant(broker, "p/Raise", "p/cars", "there")) {
                assertEquals("p/cars 2 retained", late.heard.next());
                late.heard.until("there offline");
            }
        }
    }

    @Test
    void outputsWaitInTheirOrderWhileTheBrokerIsDown() throws Exception {
        assertEquals(List.of("p/cars 1", "p/Raise Raise", "p/cars 2", "p/Off Off"), outage(3600, 4));
        assertTrue(reports.all().stream().noneMatch(line -> line.startsWith("unsent")));
    }

    @Test
    void aSignalThatHasWaitedTooLongIsGivenUpButNotTheLastValueOfAState() throws Exception {
        assertEquals(List.of("p/cars 2", "p/Off Off"), outage(0, 2));
        assertTrue(reports.all().contains("unsent Raise: the connection was down for more than 0 s"));
    }

    private List<String> outage(int hold, int expected) throws Exception {
        try (Broker broker = Broker.open(folder);
                Connection link = Rig.open(folder, "mqtt " + broker.address() + "\nprefix p/\nhold " + hold, reports)) {
            new MqttPlant(broker, "p/#").close();
            reports.until("CONNECTED");
            broker.stop();
            reports.until("LOST no broker answers at this address");
            for (String output : List.of("cars=1", "Raise", "cars=2")) {
                link.send(Message.parse(output));
            }
            broker.start();
            reports.until("CONNECTED");
            link.send(Message.signal("Off"));
            try (MqttPlant plant = new MqttPlant(broker)) {
                return plant.heard.next(expected);
            }
        }
    }

    @Test
    void anOutputThatCannotBeSentOnStoppingIsReported() throws Exception {
        try (Broker broker = Broker.open(folder)) {
            broker.stop();
            try (Connection link = Rig.open(folder, "mqtt " + broker.address() + "\nprefix p/\nhold 3600", reports)) {
                reports.until("LOST");
                link.send(Message.signal("Off"));
            }
            assertEquals("unsent Off: the run ended before it could be sent", reports.until("unsent"));
        }
    }

    @Test
    void aNamedClientGetsNothingThatWasKeptForAnEarlierRun() throws Exception {
        try (Broker broker = Broker.open(folder);
                MqttPlant plant = new MqttPlant(broker)) {
            String mapping = "mqtt " + broker.address() + "\nprefix p/\nclient bridge";
            Transcript earlier = new Transcript();
            try (Connection link = Rig.open(folder, mapping, earlier)) {
                earlier.until("CONNECTED");
            }
            plant.say("p/Up", "");
            try (Connection link = Rig.open(folder, mapping, reports)) {
                assertEquals("CONNECTED", reports.next());
                plant.say("p/Down", "");
                assertEquals("Down", reports.next());
            }
        }
    }

    /** No broker repeats a message or refuses a subscription on demand, so these packets are written by hand (MQTT 3.1.1, ch. 3). */
    @Test
    void aRefusedSubscriptionIsReportedAndARedeliveryIsTakenOnce() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                Connection link = Rig.open(
                        folder,
                        "mqtt mqtt://127.0.0.1:" + server.getLocalPort() + "\nkeepalive 600\ninput Up topic u",
                        reports)) {
            try (Socket refusing = server.accept();
                    OutputStream out = refusing.getOutputStream()) {
                greet(refusing, out, 0x80);
                assertEquals("LOST the broker does not allow reading u", reports.next());
            }
            try (Socket repeating = server.accept();
                    OutputStream out = repeating.getOutputStream()) {
                greet(repeating, out, 1);
                assertEquals("CONNECTED", reports.next());
                out.write(HexFormat.of().parseHex("32050001750007" + "3a050001750007" + "3a050001750008"));
                assertEquals(List.of("Up", "ignored Up: the broker has delivered it before", "Up"), reports.next(3));
            }
        }
    }

    private static void greet(Socket client, OutputStream out, int granted) throws IOException {
        DataInputStream in = new DataInputStream(client.getInputStream());
        in.skipNBytes(in.readNBytes(2)[1]);
        out.write(new byte[] {0x20, 2, 0, 0});
        byte[] subscription = in.readNBytes(in.readNBytes(2)[1]);
        out.write(new byte[] {(byte) 0x90, 3, subscription[0], subscription[1], (byte) granted});
    }
}
