package org.sojourn.ui.editor;

import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.handlers.HandlerUtil;
import org.sojourn.lang.ide.service.Commenting;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.service.Renaming;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Runs the commands that the editor adds for models. */
public final class EditorCommands extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
        String id = event.getCommand().getId();
        ModelEditor.of(HandlerUtil.getActivePart(event)).ifPresent(editor -> {
            try {
                switch (id.substring(id.lastIndexOf('.') + 1)) {
                    case "format" -> format(editor);
                    case "toggleComment" ->
                        editor.apply(Commenting.toggle(editor.document().get(), editor.selection()));
                    case "rename" -> rename(editor);
                    case "findReferences" -> findReferences(editor);
                    default -> throw new IllegalArgumentException(id);
                }
            } catch (UsageException e) {
                editor.say(e.getMessage());
            }
        });
        return null;
    }

    private static void format(ModelEditor editor) {
        Snapshot snapshot = editor.snapshot();
        if (snapshot.hasSyntaxErrors()) {
            throw new UsageException("mend the syntax error first; until then the text is not formatted");
        }
        editor.apply(Formatting.edits(snapshot));
    }

    private static void rename(ModelEditor editor) {
        Snapshot snapshot = editor.snapshot();
        int offset = editor.selection().start();
        NamedElement element = Renaming.subject(snapshot, offset).target();
        InputDialog dialog = new InputDialog(
                editor.part().getSite().getShell(),
                "Rename",
                "New name for "
                        + LegacyActionTools.escapeMnemonics(Subject.of(element).toString()) + ":",
                element.getName(),
                name -> objection(snapshot, offset, name));
        if (dialog.open() == Window.OK
                && snapshot.text().equals(editor.document().get())) {
            editor.apply(Renaming.edits(snapshot, offset, dialog.getValue()));
        }
    }

    private static String objection(Snapshot snapshot, int offset, String name) {
        try {
            Renaming.edits(snapshot, offset, name);
            return null;
        } catch (UsageException e) {
            return ModelEditor.sentence(e.getMessage());
        }
    }

    private static void findReferences(ModelEditor editor) {
        Snapshot snapshot = editor.snapshot();
        List<Mention> mentions = snapshot.occurrences(editor.selection().start());
        if (mentions.isEmpty()) {
            throw new UsageException("put the cursor on a name that the model declares");
        }
        new ReferenceList(editor, snapshot, mentions).open();
    }
}
