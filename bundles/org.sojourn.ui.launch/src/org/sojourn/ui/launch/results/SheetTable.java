package org.sojourn.ui.launch.results;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.sojourn.report.TextReport;

/** Shows a sheet. Only the rows in sight are worded, since there may be a million. */
final class SheetTable {
    private static final int MEASURED_ROWS = 40;
    private static final int WIDEST_COLUMN = 600;
    private static final int PADDING = 22;

    private final Table table;
    private Sheet sheet;

    /** @param onSelection is given the selected rows */
    SheetTable(Composite parent, Sheet first, Consumer<List<List<Object>>> onSelection) {
        sheet = first;
        table = new Table(parent, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION);
        table.setHeaderVisible(true);
        table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
        table.addListener(
                SWT.Selection,
                event -> onSelection.accept(IntStream.of(table.getSelectionIndices())
                        .mapToObj(sheet.shown().rows()::get)
                        .toList()));
        table.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ESC) {
                table.deselectAll();
                onSelection.accept(List.of());
            }
        });
        for (String title : first.shown().columns()) {
            new TableColumn(table, SWT.LEFT).setText(title);
        }
    }

    Table control() {
        return table;
    }

    Sheet sheet() {
        return sheet;
    }

    /** Precondition: it has the same columns as the first. */
    void show(Sheet next) {
        sheet = next;
        int rows = sheet.shown().rows().size();
        table.setItemCount(rows);
        table.clearAll();
        GC gc = new GC(table);
        for (int column = 0; column < table.getColumnCount(); column++) {
            TableColumn widget = table.getColumn(column);
            int width = gc.textExtent(widget.getText()).x * 9 / 8;
            for (int row = 0; row < rows; row += 1 + rows / MEASURED_ROWS) {
                width = Math.max(width, gc.textExtent(sheet.cell(row, column)).x);
            }

            // Columns only grow, so that they do not jitter while estimates come in.
            widget.setWidth(Math.max(widget.getWidth(), Math.min(WIDEST_COLUMN, width + PADDING)));
        }
        gc.dispose();
    }

    private void fill(TableItem item, int row) {
        item.setText(
                sheet.shown().rows().get(row).stream().map(TextReport::cell).toArray(String[]::new));
        if (sheet.doubtful().test(row)) {

            item.setBackground(Tone.WARNING.background(table));
        }
    }

    /** The selected rows, or else all, as a spreadsheet takes them from the clipboard. */
    String selectionAsText() {
        IntStream rows = table.getSelectionCount() == 0
                ? IntStream.range(0, table.getItemCount())
                : IntStream.of(table.getSelectionIndices()).sorted();
        return Stream.<List<?>>concat(
                        Stream.of(sheet.shown().columns()),
                        rows.mapToObj(sheet.shown().rows()::get))
                .map(row -> row.stream()
                        .map(TextReport::cell)
                        .map(TextReport::printable)
                        .collect(Collectors.joining("\t")))
                .collect(Collectors.joining(System.lineSeparator()));
    }
}
