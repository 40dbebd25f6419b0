package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.ui.help.Manual;

/** Help > Sojourn Manual. */
class ManualTest {
    @AfterEach
    void close() {
        window().close();
    }

    @Test
    void everyPageIsShownWithItsTitleAndItsImages() throws CommandException, IOException {
        assertTrue(Manual.pages().contains("tutorial.md"));
        for (String page : Manual.pages()) {
            List<String> source = Files.readAllLines(Path.of("../../docs", page));
            StyledText shown = open(page);
            assertEquals(source.get(0).replace("`", ""), "# " + shown.getLine(0));
            assertEquals(
                    source.stream().filter(line -> line.startsWith("![")).count(),
                    Stream.of(shown.getStyleRanges())
                            .filter(style -> style.data instanceof Image)
                            .count(),
                    page);
            assertFalse(shown.getText().contains("|---"), page);
        }
    }

    @Test
    void aSearchLeadsToAHeadingAndBackAgain() throws CommandException {
        StyledText shown = open(Manual.INDEX);
        Text search = first(Text.class);
        search.setText("probabilistic OUTPUT arcs");
        search.notifyListeners(SWT.DefaultSelection, new Event());
        assertEquals("The language › Probabilistic output arcs", shown.getLine(1));
        shown.setCaretOffset(shown.getOffsetAtLine(1));
        Event enter = new Event();
        enter.character = SWT.CR;
        shown.notifyListeners(SWT.KeyDown, enter);
        assertEquals("Probabilistic output arcs", shown.getLine(shown.getLineAtOffset(shown.getCaretOffset())));
        first(Button.class).notifyListeners(SWT.Selection, new Event());
        assertEquals("Search: probabilistic OUTPUT arcs", shown.getLine(0));
        search.setText("[*](x) <b> \\ #");
        search.notifyListeners(SWT.DefaultSelection, new Event());
        assertEquals("Search: [*](x) <b> \\ #\nNo section has all these words.\n", shown.getText());
    }

    private static StyledText open(String page) throws CommandException {
        Command manual =
                PlatformUI.getWorkbench().getService(ICommandService.class).getCommand("org.sojourn.ui.manual");
        PlatformUI.getWorkbench()
                .getService(IHandlerService.class)
                .executeCommand(ParameterizedCommand.generateCommand(manual, Map.of("page", page)), null);
        return first(StyledText.class);
    }

    private static Shell window() {
        return Stream.of(Display.getCurrent().getShells())
                .filter(shell -> shell.getText().equals("Sojourn Manual"))
                .findFirst()
                .orElseThrow();
    }

    private static <T> T first(Class<T> type) {
        return Bench.widgets(window(), type).get(0);
    }
}
