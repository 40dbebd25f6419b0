package org.sojourn.tests.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinksTest {
    @ParameterizedTest
    @MethodSource("org.sojourn.tests.manual.Page#all()")
    void eachLinkLeadsToAFileAndAHeading(Page page) {
        for (String reference : page.references()) {
            Path file = page.fileOf(reference);
            assertTrue(Files.exists(file), () -> page + ": " + reference);
            assertTrue(
                    file.startsWith(Page.DOCS) || !page.file().startsWith(Page.DOCS),
                    () -> page + ": the workbench's manual lacks " + reference);
            assertTrue(
                    !reference.contains("#")
                            || Page.read(file).anchors().contains(reference.split("#")[1]),
                    () -> page + ": " + reference);
        }
    }

    @Test
    void theIndexNamesEveryPageAndEveryImageIsShown() throws IOException {
        Page index = Page.read(Page.DOCS.resolve("index.md"));
        Set<Path> reached = new HashSet<>(Set.of(index.file()));
        index.references().forEach(reference -> reached.add(index.fileOf(reference)));
        for (Page page : Page.all()) {
            page.references().stream()
                    .filter(reference -> reference.contains("images/"))
                    .map(page::fileOf)
                    .forEach(reached::add);
        }
        try (Stream<Path> files = Files.walk(Page.DOCS)) {
            assertEquals(
                    List.of(),
                    files.filter(Files::isRegularFile)
                            .filter(file -> !reached.contains(file))
                            .toList());
        }
    }
}
