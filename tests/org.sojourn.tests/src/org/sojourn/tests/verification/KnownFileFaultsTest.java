package org.sojourn.tests.verification;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Checked;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;
import org.sojourn.tests.transform.Answers;

/** Faults in saving and opening that other tools of the field have shipped. */
class KnownFileFaultsTest {
    private static final List<Conversion> READ_AGAIN = Stream.of(Conversion.values())
            .filter(form -> form.compareTo(Conversion.PNPRO) <= 0)
            .toList();

    /** An M/M/1/2 queue with the load 1/2, in names and numbers that a writer must take care of. */
    private static final String AWKWARD = """
            // A comment with */ and -- and ]]> and <&>.
            net `R&D <"1">` {
              param `λ` = 1e-7;
              param `a b` = -2e-7;
              param big = 1.5e300;
              place `Größe & <Gewicht>` capacity 2 @(-40, 30);
              place `net` = 1; place `1st`; place `-`; place `_`;
              transition `it's "on"`: -> `Größe & <Gewicht>` after exponential(rate = `λ`);
              transition `place`: `Größe & <Gewicht>`, `net` -> `net` after exponential(rate = -`a b`);
              measure `50%` = P{#`Größe & <Gewicht>` == 0};
            }""";

    /** A form may refuse a model, but what it writes must open and give the same value. True if it was written. */
    private static boolean reopens(Document document, String model, Conversion form, Path folder, double expected) {
        Checked<String> text;
        try {
            text = form.convert(document, Optional.of(model));
        } catch (ModelException e) {
            return false;
        }
        Path file = folder.resolve(form.fileName("saved"));
        TextFile.write(file, text.value());
        String what = model + " as " + form + ":\n" + text.value();
        Study study = assertDoesNotThrow(() -> Study.load(file), what);
        if (model.equals("Overlapping") || model.equals("Open")) {
            Checks.assertCovers(
                    expected,
                    study.withOption("seed", 1)
                            .withOption("error", 0.05)
                            .simulate()
                            .measures()
                            .get(0));
        } else if (text.diagnostics().stream().noneMatch(each -> each.message().contains("measure"))) {
            assertEquals(
                    expected,
                    assertDoesNotThrow(study::solve, what).measures().get(0).value(),
                    1e-8,
                    what);
        }
        return true;
    }

    @Test
    void aFileThatWasJustSavedOpensAgain(@TempDir Path folder) {
        Document all = Document.read(Answers.EXAMPLES.resolve("one-of-each.sdes"));
        for (String model : all.modelNames()) {
            long written = READ_AGAIN.stream()
                    .filter(form -> reopens(all, model, form, folder, 0.8))
                    .count();
            assertTrue(written >= 4, model);
        }
        Document awkward = Answers.parse(AWKWARD);
        for (Conversion form : READ_AGAIN) {
            assertEquals(
                    form != Conversion.UML,
                    reopens(awkward, awkward.modelNames().get(0), form, folder, 4 / 7.0),
                    form::toString);
        }
    }

    /** As a full disk or a crash leaves it: cut off, or with zeros in place of its end or its middle. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mm1k.sdes",
                "radio-link.uml",
                "other-tools/mutex.pnml",
                "other-tools/machines-timenet.xml",
                "other-tools/parcels-timenet.xml",
                "other-tools/machines-pipe.xml",
                "other-tools/machines.PNPRO",
                "other-tools/machines.net",
                "other-tools/machines.jsimg"
            })
    void aCorruptFileDoesNotOpenAsAnEmptyOrSmallerModel(String name, @TempDir Path folder) throws IOException {
        Path original = Answers.EXAMPLES.resolve(name);
        Files.copy(Answers.EXAMPLES.resolve("other-tools/machines.def"), folder.resolve("machines.def"));
        Path file = folder.resolve(original.getFileName());
        byte[] whole = Files.readAllBytes(original);
        for (int twelfths = 0; twelfths < 12; twelfths++) {
            int cut = whole.length * twelfths / 12;
            byte[] holed = whole.clone();
            Arrays.fill(holed, cut, cut + whole.length / 12, (byte) 0);
            byte[] start = Arrays.copyOf(whole, cut);
            for (byte[] corrupt : List.of(start, Arrays.copyOf(start, whole.length), holed)) {
                Files.write(file, corrupt);
                ModelException refusal = assertThrows(ModelException.class, () -> Study.load(file), "at " + cut);
                assertTrue(refusal.getMessage().contains(file.getFileName().toString()), refusal::getMessage);
            }
        }
    }

    /** Well-formed, but what it holds is in elements that the reader does not know. */
    @ParameterizedTest
    @CsvSource({
        "radio-link.uml, region",
        "other-tools/mutex.pnml, page",
        "other-tools/mutex.pnml, place|transition|arc",
        "other-tools/machines-timenet.xml, place|\\w+Transition|arc|inhibit|measure",
        "other-tools/machines-pipe.xml, place|transition|arc",
        "other-tools/machines.PNPRO, nodes|edges",
        "other-tools/machines.jsimg, node|connection|measure|preload"
    })
    void norDoesOneWhoseContentIsNotUnderstood(String name, String elements) throws IOException {
        String text =
                Files.readString(Answers.EXAMPLES.resolve(name)).replaceAll("<(/?)(" + elements + ")\\b", "<$1x$2");
        assertThrows(ModelException.class, () -> Document.parse(text, Path.of(name)));
    }
}
