package org.sojourn.ui.launch.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;

/** A tab for each table of the runs that are shown, and one for the record of what produced them. */
final class SheetFolder {
    private final CTabFolder folder;
    private final Text recordText;
    private final Consumer<List<List<Object>>> onSelection;
    private final List<SheetTable> tables = new ArrayList<>();

    SheetFolder(Composite parent, Consumer<List<List<Object>>> onSelection) {
        this.onSelection = onSelection;
        folder = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
        recordText = new Text(folder, SWT.MULTI | SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL);
        recordText.setFont(JFaceResources.getTextFont());
        CTabItem item = new CTabItem(folder, SWT.NONE);
        item.setText("Record");
        item.setToolTipText("The model, parameters, options and seed that produced this result");
        item.setControl(recordText);
    }

    Control control() {
        return folder;
    }

    /** @param others whether the runs are others than before, and have not just moved on */
    void show(List<Sheet> sheets, String record, boolean others) {
        if (others || !outline(sheets.stream()).equals(outline(tables.stream().map(SheetTable::sheet)))) {
            boolean onRecord = !tables.isEmpty() && folder.getSelectionIndex() == tables.size();
            for (SheetTable table : tables) {
                folder.getItem(0).dispose();
                table.control().dispose();
            }
            tables.clear();
            sheets.forEach(this::add);
            folder.setSelection(onRecord ? tables.size() : 0);
        }
        IntStream.range(0, sheets.size()).forEach(index -> tables.get(index).show(sheets.get(index)));
        if (!record.equals(recordText.getData())) {
            recordText.setData(record);
            recordText.setText(record);
        }
    }

    private static List<List<Object>> outline(Stream<Sheet> sheets) {
        return sheets.map(sheet -> List.<Object>of(sheet.title(), sheet.shown().columns()))
                .toList();
    }

    private void add(Sheet sheet) {
        SheetTable table = new SheetTable(folder, sheet, onSelection);
        CTabItem item = new CTabItem(folder, SWT.NONE, tables.size());
        item.setText(LegacyActionTools.escapeMnemonics(sheet.title()));
        item.setControl(table.control());
        tables.add(table);
    }

    private Optional<SheetTable> selected() {
        return Optional.of(folder.getSelectionIndex())
                .filter(index -> index >= 0 && index < tables.size())
                .map(tables::get);
    }

    /** The one in front, or else the first. */
    Optional<Sheet> sheet() {
        return selected().or(() -> tables.stream().findFirst()).map(SheetTable::sheet);
    }

    String selectionAsText() {
        return selected()
                .map(SheetTable::selectionAsText)
                .orElseGet(() ->
                        recordText.getSelectionCount() > 0 ? recordText.getSelectionText() : recordText.getText());
    }
}
