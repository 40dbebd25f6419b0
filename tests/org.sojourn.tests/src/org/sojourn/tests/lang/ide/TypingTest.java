package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.lang.ide.service.Completion;
import org.sojourn.lang.ide.service.Explanation;
import org.sojourn.lang.ide.service.Fold;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.service.Highlight;
import org.sojourn.lang.ide.service.OutlineEntry;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;

/** Every service has to cope with every state that a text goes through while it is typed. */
class TypingTest {
    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../examples"))) {
            return files.filter(file -> file.toString().endsWith(".sdes")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleIsUnderstoodWholeAndSurvivedInPieces(Path file) throws IOException {
        String text = Files.readString(file);
        Snapshot whole = Snapshot.of(text);
        assertEquals(List.of(), Problems.of(whole, file));
        Random random = new Random(1);
        for (int i = 0; i < Integer.getInteger("sojourn.cuts", 6); i++) {
            int caret = random.nextInt(text.length());
            int resume = i % 3 == 0 ? text.length() : Math.min(text.length(), caret + random.nextInt(30));
            String slip =
                    List.of("", "", "", "`", "\"", "/*", "{", "}", "😀", "#").get(random.nextInt(10));
            Snapshot cut = Snapshot.of(text.substring(0, caret) + slip + text.substring(resume));
            List<Span> spans = new ArrayList<>();
            Highlight.all(cut).forEach(highlight -> spans.add(highlight.span()));
            Problems.of(cut, file).forEach(problem -> spans.add(problem.span()));
            Completion.at(cut, caret).forEach(proposal -> spans.add(proposal.span()));
            Explanation.at(cut, Math.max(0, caret - 1)).ifPresent(explanation -> spans.add(explanation.span()));
            OutlineEntry.all(cut).forEach(entry -> spans.add(entry.extent()));
            Formatting.edits(cut).forEach(edit -> spans.add(edit.span()));
            Fold.all(cut).forEach(fold -> spans.add(cut.lines().span(fold.lastLine())));
            for (Span span : spans) {
                assertTrue(
                        0 <= span.start()
                                && span.start() <= span.end()
                                && span.end() <= cut.text().length(),
                        cut::text);
            }
        }
    }
}
