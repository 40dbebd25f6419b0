package org.sojourn.ui.translate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.run.Conversion;
import org.sojourn.run.NetText;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.launch.ModelSource;

/** Goes from a line of a generated net to what it was made for, and from a line of a model to its net. */
public final class TraceHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        ITextEditor editor = Adapters.adapt(HandlerUtil.getActiveEditor(event), ITextEditor.class);
        String problem =
                "No trace leads from this line. Put the cursor on a state, a transition or a station of a model that has"
                        + " been translated to a Petri net, or on a place or a transition of that net.";
        Optional<Location> found = Optional.empty();
        try {
            if (editor != null && editor.getSelectionProvider().getSelection() instanceof ITextSelection cursor) {
                found = ModelSource.of(editor.getEditorInput())
                        .flatMap(source -> follow(source, cursor.getStartLine() + 1));
            }
        } catch (ModelException e) {
            problem = e.getMessage();
        }
        if (found.isPresent()) {
            ModelEditors.open(
                    window.getActivePage(),
                    Path.of(found.get().file()),
                    found.get().line());
        } else {
            MessageDialog.openInformation(window.getShell(), TranslateHandler.TITLE, problem);
        }
        return null;
    }

    private static Optional<Location> follow(ModelSource source, int line) {
        Optional<Location> back =
                source.text().value().lines().skip(line - 1L).findFirst().flatMap(NetText::origin);
        Path file = source.location().orElseThrow();
        if (back.isPresent()) {
            return Optional.of(file.resolveSibling(back.get().file()))
                    .filter(Files::exists)
                    .map(model -> new Location(model.toString(), back.get().line(), 0));
        }
        Optional<Location> here = Optional.of(new Location(file.getFileName().toString(), line, 0));
        return Stream.of(Conversion.NET, Conversion.FULL_NET)
                .flatMap(form -> new TranslationTask(source, Optional.empty(), form, "").target().stream())
                .filter(Files::exists)
                .flatMap(net -> {
                    List<String> lines = TextFile.read(net).value().lines().toList();
                    return IntStream.range(0, lines.size())
                            .filter(index -> NetText.origin(lines.get(index)).equals(here))
                            .mapToObj(index -> new Location(net.toString(), index + 1, 0));
                })
                .findFirst();
    }
}
