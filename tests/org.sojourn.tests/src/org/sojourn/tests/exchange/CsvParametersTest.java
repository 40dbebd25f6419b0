package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.exchange.csv.CsvParameters;
import org.sojourn.tests.Checks;

/** Parameters from files as spreadsheets save them. */
class CsvParametersTest {
    @TempDir
    Path folder;

    private Path file(String rows) throws IOException {
        return Files.writeString(folder.resolve("values.csv"), rows.replace("~", "\r\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "K,3~lambda,0.5~fast,TRUE",
                "\uFEFFParameter;Wert;Einheit~K;3,00;~lambda;0,5;1/h~;;~fast;true;~spare;;",
                "Line 4,,~No,Name,Value~1,K,3~2,lambda,\"0.5\"~3,fast,True",
                "K\tlambda\tfast~3\t0.5\tTRUE~",
                "sep=;~;K;3E+00~;lambda;0,5~;fast;TRUE",
                "name,value,remark~K,3,room; in all~lambda,0.5,~fast,TRUE,"
            })
    void theUsualLayoutsAreRead(String rows) throws IOException {
        assertEquals(Map.of("K", "3", "lambda", "0.5", "fast", "true"), CsvParameters.read(file(rows)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K,3~K,4 | given twice",
                "K,lambda~1,2~3,4 | one row of values",
                "lambda,5 min~K,3 | not a plain number",
                "K,3~lambda,0,5 | more fields",
                "K;1.000 | could group thousands",
                "some text | holds no parameters",
                "K,1~lambda,many | not a plain number"
            })
    void whatIsUnclearIsRefused(String rows, String message) throws IOException {
        Path file = file(rows);
        Checks.assertRefused(message, () -> CsvParameters.read(file));
    }

    @Test
    void theValuesReachAModel() throws IOException {
        Checks.assertSolved(
                1.0 / 7, Checks.example("mm1k").withParameters(file("K,lambda,mu~2,1,2")), "P{#Queue == K}");
    }
}
