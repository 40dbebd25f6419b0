package org.sojourn.tests.manual;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the models, commands and Java of each page. docs/extending.md says how a block is marked. */
class SamplesTest {
    @ParameterizedTest
    @MethodSource("org.sojourn.tests.manual.Page#all()")
    void theSamplesOfAPageRun(Page page, @TempDir Path folder) throws Exception {
        Reader reader = new Reader(folder);
        for (Node node : page.all(Node.class)) {
            if (node instanceof FencedCodeBlock block) {
                follow(block.getInfo(), block.getLiteral(), reader);
            } else if (node instanceof TableBlock table && page.toString().equals("case-studies.md")) {
                compare(table, reader);
            }
        }
        for (Code code : page.all(Code.class)) {
            String text = code.getLiteral();
            reader.spellCheck(text);
            assertTrue(
                    !text.matches("(examples|bundles|tests|benchmarks)/[\\w./-]+")
                            || Files.exists(Page.ROOT.resolve(text)),
                    text);
        }
    }

    private static void compare(TableBlock table, Reader reader) {
        int column = Page.children(table.getFirstChild().getFirstChild())
                .map(Page::text)
                .toList()
                .indexOf("Sojourn");
        Page.children(table.getLastChild())
                .filter(row -> column >= 0)
                .map(row -> Page.children(row).map(Page::text).toList())
                .forEach(cells -> reader.expect(
                        cells.get(0).split(",")[0],
                        Stream.of(cells.get(column).split(", "))
                                .map(number -> new BigDecimal(number.replace(",", "")))
                                .toList()));
    }

    private static void follow(String mark, String text, Reader reader) throws Exception {
        if (mark.equals("sdes")) {
            reader.save(text, "sample.sdes");
        } else if (mark.startsWith("sdes file ")) {
            reader.save(text, mark.substring("sdes file ".length()));
        } else if (mark.startsWith("sdes in ")) {
            reader.parse(text, mark.substring("sdes in ".length()));
        } else if (mark.equals("sh")) {
            reader.run(text);
        } else if (mark.equals("sh not run")) {
            reader.spellCheck(text);
        } else if (mark.equals("text printed")) {
            reader.expect(text);
        } else if (mark.equals("java")) {
            reader.runJava(text);
        } else if (mark.matches("\\w+ from \\S+")) {
            String file = Files.readString(Page.ROOT.resolve(mark.split(" ")[2]));
            assertTrue(
                    file.replaceAll("\\s+", " ").contains(text.strip().replaceAll("\\s+", " ")), mark + ":\n" + text);
        } else {
            assertTrue(
                    mark.matches("(?!sdes|sh|java)\\w+|java not run"),
                    () -> "the mark '" + mark + "' is not known, on:\n" + text);
        }
    }
}
