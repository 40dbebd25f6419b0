package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** The values of the tokens in the token game, a row for each. It takes no room if the model has no coloured places. */
final class TokenTable {
    private final Composite frame;
    private final Table table;
    private List<String[]> rows = List.of();

    /** @param parent has a grid of two columns */
    TokenTable(Composite parent) {
        frame = new Composite(parent, SWT.NONE);
        GridDataFactory.fillDefaults()
                .span(2, 1)
                .grab(true, true)
                .hint(100, 40)
                .exclude(true)
                .applyTo(frame);
        frame.setVisible(false);
        TableColumnLayout columns = new TableColumnLayout();
        frame.setLayout(columns);
        table = new Table(frame, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.SINGLE | SWT.BORDER);
        table.setHeaderVisible(true);
        for (String title : List.of("Place", "Tokens")) {
            TableColumn column = new TableColumn(table, SWT.LEFT);
            column.setText(title);
            columns.setColumnData(column, new ColumnWeightData(table.getColumnCount() == 1 ? 1 : 3, 90));
        }
        GamePanel.tellCutCells(table);
        table.addListener(SWT.SetData, event -> ((TableItem) event.item).setText(rows.get(event.index)));
    }

    void show(Map<String, List<String>> tokens) {
        rows = new ArrayList<>();
        tokens.forEach((place, lines) -> IntStream.range(0, lines.size())
                .forEach(i -> rows.add(new String[] {i == 0 ? place : "", lines.get(i)})));
        table.setItemCount(rows.size());
        table.clearAll();
        GridData room = (GridData) frame.getLayoutData();
        if (room.exclude != tokens.isEmpty()) {
            room.exclude = tokens.isEmpty();
            frame.setVisible(!room.exclude);
            frame.getParent().layout();
        }
    }
}
