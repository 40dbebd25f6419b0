package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.control.Channel;
import org.sojourn.control.Connection;
import org.sojourn.control.ControlModel;
import org.sojourn.control.link.MappingFile;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Checked;
import org.sojourn.run.Document;

/** Nothing is opened here. In the files, ~ stands for the end of a line. */
class MappingFileTest {
    @TempDir
    Path folder;

    private ModelException refusal(String mapping) {
        return assertThrows(ModelException.class, () -> Rig.read(folder, mapping.replace('~', '\n')));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "// nothing| 0| names no connection",
                "input Up topic a~input Down topic b| 1| expected one of mqtt, serial",
                "mqtt| 1| an address such as",
                "mqtt localhost~prefix p/| 1| expected mqtts://HOST:PORT",
                "mqtt mqtt://localhost:70000| 1| the port must be",
                "mqtt mqtts://[::1]| 1| TLS needs a host name",
                "mqtt mqtt://localhost~input Up topic ｱ| 2| U+FDD0",
                "mqtt mqtt://localhost~trust ca.pem| 2| must start with mqtts://",
                "mqtt mqtts://localhost~trust plant.map| 2| no line -----BEGIN CERTIFICATE",
                "mqtt mqtt://localhost~password file plant.map| 2| needs a line 'user'",
                "mqtt mqtt://localhost~hold 1~hold 2| 3| has been given in line 2",
                "mqtt mqtt://localhost~hold 1,5| 2| such as 2.5",
                "mqtt mqtt://localhost~inptu Up topic a| 2| did you mean 'input'?",
                "mqtt mqtt://localhost~input Upp topic a| 2| did you mean 'Up'?",
                "mqtt mqtt://localhost~input Raise topic a| 2| inputs are what the model receives",
                "mqtt mqtt://localhost~input Up topic a/#| 2| wildcards",
                "mqtt mqtt://localhost~input Up topic a payload is up| 2| the line should end here",
                "mqtt mqtt://localhost~input Up topic \"a| 2| a quote is not closed",
                "mqtt mqtt://localhost~input Up topic “a”| 2| not straight",
                "mqtt mqtt://localhost~input Up topic a~input Down topic a| 3| cannot be told from the earlier line for 'Up'",
                "mqtt mqtt://localhost~input Up topic a~output Off topic a| 3| would hear its own output",
                "mqtt mqtt://localhost~status a~input Up topic a| 2| a topic of its own",
                "mqtt mqtt://localhost~output cars topic a payload n| 2| write {} once",
                "mqtt mqtt://localhost~output cars topic a field n| 2| only the value of a state input",
                "serial COM3~input wind is 2 line a| 2| a bool or an int",
                "serial COM3~input wind bytes 0x01| 2| bytes stand for one value",
                "serial COM3~input Up bytes 52| 2| a byte such as 0x1B",
                "serial COM3~input Up bytes 0x01~input Down bytes 0x01 0x02| 3| cannot be told apart",
                "serial COM3~input Up bytes 0x01~input Down line D| 3| all lines or all bytes",
                "serial COM3~input Up line \"U\\n\"| 2| leave out the end of the line",
                "serial COM3~format 9N1| 2| as in 8N1",
                "serial COM3~baud 9,600| 2| a whole number"
            })
    void aMistakeGetsOneErrorInItsLine(String mapping, int line, String message) {
        List<Diagnostic> errors = refusal(mapping).diagnostics();
        assertEquals(1, errors.size(), errors::toString);
        assertEquals(line, errors.get(0).location().line());
        assertTrue(errors.get(0).message().contains(message), errors::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hunter2",
                "mqtt mqtt://me:hunter2@localhost",
                "mqtt me:hunter2",
                "serial mqtt://me:hunter2@localhost",
                "mqtt mqtt://localhost hunter2",
                "mqtt mqtt://localhost~password hunter2",
                "mqtt mqtt://localhost~pasword=hunter2",
                "mqtt mqtt://localhost~password \"hunter2",
                "mqtt mqtt://localhost~password env hunter2",
                "mqtt mqtt://localhost~password file hunter2",
                "mqtt mqtt://localhost~user me hunter2",
                "mqtt mqtt://localhost~hunter2"
            })
    void noErrorRepeatsWhatMayBeAPassword(String mapping) {
        assertFalse(refusal(mapping).getMessage().contains("hunter2"));
    }

    @Test
    void theExampleWithAPrefixMapsAllOfThePickerArm() {
        Document document = Document.read(Path.of("../../examples/picker-arm.sdes"));
        List<Channel> channels = ControlModel.of(document, document.model(Optional.empty()), Map.of())
                .channels();
        Checked<List<Connection>> read = MappingFile.read(Path.of("../../examples/picker-arm-mqtt.map"), channels);
        assertEquals(List.of(), read.diagnostics());
        assertEquals(
                List.of("mqtts://broker.example:8883"),
                read.value().stream().map(Connection::name).toList());
    }

    @Test
    void itWarnsOfWhatNoConnectionCarriesAndOfAPasswordInPlainText() throws IOException {
        Checked<List<Connection>> read = Rig.read(folder, """
                \uFEFF# As another editor may leave it.\r
                MQTT\ttcp://broker.example/ ;\r
                user me; // and a comment
                password env PATH
                input\u00a0`Up` topic a//b

                serial COM3
                output Raise line 'R 1';
                output cars is -1 bytes 0x00
                output lamp line {}
                """);
        assertEquals(
                List.of("mqtt://broker.example:1883", "COM3"),
                read.value().stream().map(Connection::name).toList());
        assertEquals(
                List.of(
                        "the password will cross the network in plain text; mqtts:// hides it",
                        "no line maps the inputs Down, wind, door",
                        "no line maps the output Off"),
                read.diagnostics().stream().map(Diagnostic::message).toList());
    }
}
