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
import org.sojourn.lang.ide.service.Usages;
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
        Renaming renaming = new Renaming(snapshot, editor.selection().start());
        NamedElement element = renaming.target();
        InputDialog dialog = new InputDialog(
                editor.part().getSite().getShell(),
                "Rename",
                "New name for "
                        + LegacyActionTools.escapeMnemonics(Subject.of(element).toString()) + ":",
                element.getName(),
                name -> objection(renaming, name));
        if (dialog.open() == Window.OK
                && snapshot.text().equals(editor.document().get())) {
            List<Renaming.Change> changes = renaming.to(dialog.getValue());
            // The other files go first, so that the edited one is whole if one of them cannot be opened.
            changes.subList(1, changes.size()).forEach(change -> editor.apply(change.snapshot(), change.edits()));
            editor.part().getSite().getPage().activate(editor.part());
            editor.apply(changes.get(0).edits());
        }
    }

    private static String objection(Renaming renaming, String name) {
        try {
            renaming.to(name);
            return null;
        } catch (UsageException e) {
            return ModelEditor.sentence(e.getMessage());
        }
    }

    private static void findReferences(ModelEditor editor) {
        List<Usages.InFile> usages =
                Usages.all(editor.snapshot(), editor.selection().start());
        if (usages.isEmpty()) {
            throw new UsageException("put the cursor on a name that the model declares");
        }
        new ReferenceList(editor, usages).open();
    }
}
