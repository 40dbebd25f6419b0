package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example and its mappings, in a process of their own. No timeout can fire, so nothing depends on the machine's load. */
@SuppressWarnings("resource") // The streams of a process end with it.
class DrawbridgeEndToEndTest {
    private static final Path EXAMPLES = Path.of("../../examples");
    private static final String PASSWORD = "only-in-the-environment";

    @TempDir
    Path folder;

    private Process controller;
    private Transcript shown;

    private void start(String... connection) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "org.sojourn.cli.Main",
                "control",
                EXAMPLES.resolve("drawbridge.sdes").toString(),
                "--log",
                log().toString(),
                "--speed",
                "36000",
                "--set",
                "timeout=1e12"));
        command.addAll(List.of(connection));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("BRIDGE_PASSWORD", PASSWORD);
        controller = builder.start();
        shown = Transcript.of(controller.getErrorStream());
    }

    private void startWith(String example, String address, String own) throws IOException {
        String mapping = Files.readString(EXAMPLES.resolve(example));
        assertTrue(mapping.contains(address));
        start(
                "--map",
                Files.writeString(folder.resolve(example), mapping.replace(address, own))
                        .toString());
    }

    private Path log() {
        return folder.resolve("run.jsonl");
    }

    private List<String> logged(String kind) throws IOException {
        return Files.readAllLines(log()).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .filter(line ->
                        line.has("event") && line.get("event").getAsString().equals(kind))
                .map(line -> line.get("name").getAsString())
                .toList();
    }

    /** As Ctrl-C does. */
    private void interrupt() throws InterruptedException {
        controller.toHandle().destroy();
        controller.waitFor();
    }

    @AfterEach
    void end() throws InterruptedException {
        controller.destroyForcibly().waitFor();
    }

    @Test
    void throughABrokerThatIsRestartedOnTheWay() throws Exception {
        Files.writeString(folder.resolve("users"), "bridge:" + PASSWORD + "\n");
        Rig.run(folder, "mosquitto_passwd -U users");
        try (Broker broker = new Broker(folder, "allow_anonymous true\npassword_file FOLDER/users")) {
            try (MqttPlant plant = new MqttPlant(broker, "bridge/light", "bridge/motor")) {
                plant.retain("bridge/position", "up");
                startWith("drawbridge-mqtt.map", "mqtts://broker.example:8883", broker.address());
                assertEquals(List.of("bridge/light red", "bridge/motor raise"), plant.heard.next(2));
                plant.say("bridge/road/enters", "");
                plant.say("bridge/position", "halfway");
                plant.say("bridge/position", "up");
                assertEquals("bridge/motor lower", plant.heard.next());
            }
            broker.stop();
            shown.until("lost " + broker.address());
            // While the controller is held, the sensor reports before it can be back.
            Rig.run(folder, "kill -STOP " + controller.pid());
            broker.start();
            try (MqttPlant plant = new MqttPlant(broker)) {
                plant.say("bridge/position", "down");
                Rig.run(folder, "kill -CONT " + controller.pid());
                shown.until("connected " + broker.address());
                assertEquals(List.of("bridge/light off", "bridge/light red"), plant.heard.next(2));
                plant.say("bridge/road/leaves", "");
                assertEquals("bridge/motor raise", plant.heard.next());
                interrupt();
                assertEquals(List.of("bridge/motor off", "bridge/light red"), plant.heard.next(2));
            }
        }
        assertEquals(List.of("VehicleEnters", "BridgeIsUp", "BridgeIsDown", "VehicleLeaves"), logged("input"));
        assertTrue(
                logged("ignored").containsAll(List.of("BridgeIsUp", "bridge/position halfway")),
                logged("ignored")::toString);
        assertFalse((Files.readString(log()) + shown.all()).contains(PASSWORD));
    }

    @Test
    void overAPseudoTerminal() throws Exception {
        try (PseudoTerminal device = new PseudoTerminal(folder.resolve("device"))) {
            startWith("drawbridge-serial.map", "/dev/serial/by-id/your-device", "./device");
            assertEquals(List.of("ALARM false", "RED 1", "MOTOR UP"), device.heard.next(3));
            device.say("DOWN\r\nENTER\r\n\u00ff?\r\nUP\r\n");
            assertEquals("MOTOR DOWN", device.heard.next());
            device.say("DOWN\r\n");
            assertEquals(List.of("RED 0", "RED 1"), device.heard.next(2));
            interrupt();
            assertEquals(List.of("MOTOR OFF", "RED 1"), device.heard.next(2));
        }
        assertEquals(List.of("VehicleEnters", "BridgeIsUp", "BridgeIsDown"), logged("input"));
        assertEquals(List.of("BridgeIsDown", "0xff 0x3f"), logged("ignored"));
        assertEquals(List.of(), logged("unsent"));
    }

    @Test
    void onStandardInputAndOutput() throws Exception {
        start("--stdio");
        Transcript outputs = Transcript.of(controller.getInputStream());
        assertEquals(
                List.of("{\"state\":\"alarm\",\"value\":false}", signal("RedOn"), signal("Raise")), outputs.next(3));
        try (Writer inputs = controller.outputWriter()) {
            inputs.write("nonsense\n" + signal("BridgeIsUp") + "\n");
            inputs.flush();
            assertEquals(signal("Lower"), outputs.next());
        }
        assertEquals(List.of(signal("MotorOff"), signal("RedOn")), outputs.next(2));
        assertEquals(0, controller.waitFor());
        assertEquals(List.of("nonsense"), logged("ignored"));
    }

    private static String signal(String name) {
        return "{\"signal\":\"" + name + "\"}";
    }
}
