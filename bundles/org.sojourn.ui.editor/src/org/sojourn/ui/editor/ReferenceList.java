package org.sojourn.ui.editor;

import java.util.List;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.PopupDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.sojourn.lang.ide.service.Usages;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Lists the lines where a name stands, next to the caret. Choosing one goes there. */
final class ReferenceList extends PopupDialog {
    private static final int MOST_ROWS = 12;
    private static final int MOST_CHARACTERS = 110;

    private final ModelEditor editor;
    private final List<Usages.Spot> mentions;
    private Table table;

    ReferenceList(ModelEditor editor, List<Usages.InFile> usages) {
        super(
                editor.part().getSite().getShell(),
                INFOPOPUPRESIZE_SHELLSTYLE,
                true,
                false,
                false,
                false,
                false,
                title(usages.stream().flatMap(file -> file.mentions().stream()).toList()),
                null);
        this.editor = editor;
        mentions = usages.stream()
                .flatMap(file ->
                        file.mentions().stream().map(mention -> new Usages.Spot(file.snapshot(), mention.span())))
                .toList();
    }

    private static String title(List<Mention> mentions) {
        return LegacyActionTools.escapeMnemonics(Wording.count(mentions.size() - 1, "reference") + " to "
                + Subject.of(mentions.get(0).target()));
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        table = new Table(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        for (Usages.Spot mention : mentions) {
            Snapshot snapshot = mention.snapshot();
            String file = snapshot == mentions.get(0).snapshot()
                    ? ""
                    : snapshot.setting().orElseThrow().file().getFileName() + ":";
            int line = snapshot.lines().lineOf(mention.span().start());
            String text = snapshot.lines().span(line).in(snapshot.text()).strip();
            TableItem row = new TableItem(table, SWT.NONE);
            row.setText(file + (line + 1) + ":  "
                    + (text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + " ..." : text));
            row.setImage(Palette.icon(Models.enclosing(
                            snapshot.lexemeAt(mention.span().start())
                                    .flatMap(Lexeme::owner)
                                    .orElse(null),
                            NamedElement.class)
                    .map(Role::of)
                    .orElse(Role.NAME)));
        }
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(SWT.DEFAULT, table.getItemHeight() * Math.min(MOST_ROWS, mentions.size() + 1))
                .applyTo(table);
        table.setSelection(0);
        table.addListener(SWT.DefaultSelection, event -> choose());
        table.addListener(SWT.MouseUp, event -> choose());
        return table;
    }

    private void choose() {
        int row = table.getSelectionIndex();
        if (row >= 0) {
            close();
            editor.reveal(mentions.get(row).snapshot(), mentions.get(row).span());
        }
    }

    @Override
    protected Control getFocusControl() {
        return table;
    }

    @Override
    protected Point getDefaultLocation(Point size) {
        StyledText text = editor.viewer().getTextWidget();
        Point caret = text.getLocationAtOffset(text.getCaretOffset());
        return text.toDisplay(caret.x, caret.y + text.getLineHeight());
    }
}
