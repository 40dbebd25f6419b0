package org.sojourn.ui.control;

import java.util.List;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.sojourn.picture.Ink;
import org.sojourn.ui.paint.Painter;

/** A table of texts that is filled anew many times a second, and so makes only the rows that are in sight. */
final class Rows {
    /** @param weight its share of the width */
    record Column(String title, int weight) {}

    record Row(List<String> cells, Ink ink) {}

    private final Table table;
    private List<Row> rows = List.of();

    Rows(Composite parent, Column... columns) {
        Composite frame = new Composite(parent, SWT.NONE);
        TableColumnLayout layout = new TableColumnLayout();
        frame.setLayout(layout);
        table = new Table(frame, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.SINGLE | SWT.BORDER);
        table.setHeaderVisible(true);
        for (Column each : columns) {
            TableColumn column = new TableColumn(table, SWT.LEFT);
            column.setText(each.title());
            layout.setColumnData(column, new ColumnWeightData(each.weight(), 50));
        }
        table.addListener(SWT.SetData, event -> {
            if (event.index < rows.size()) {
                TableItem item = (TableItem) event.item;
                item.setText(rows.get(event.index).cells().toArray(String[]::new));
                item.setForeground(Painter.colour(
                        Painter.paletteOf(frame), rows.get(event.index).ink()));
            }
        });
    }

    Table table() {
        return table;
    }

    void show(List<Row> shown) {
        if (!shown.equals(rows)) {
            rows = shown;
            table.setItemCount(rows.size());
            table.clearAll();
        }
    }
}
