package org.sojourn.ui.launch.tabs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;

/** A model's parameters, each with a field for another value. */
final class ParameterTable {
    private static final int VALUE_COLUMN = 2;

    private final Table table;
    private final Runnable onChange;
    private final Map<String, TableEditor> editors = new LinkedHashMap<>();

    ParameterTable(Composite page, Runnable onChange) {
        this.onChange = onChange;
        Composite frame = new Composite(page, SWT.NONE);
        GridDataFactory.fillDefaults().span(3, 1).grab(true, true).hint(400, 80).applyTo(frame);
        TableColumnLayout layout = new TableColumnLayout();
        frame.setLayout(layout);
        table = new Table(frame, SWT.BORDER | SWT.HIDE_SELECTION | SWT.FULL_SELECTION);
        table.setHeaderVisible(true);
        table.setLinesVisible(true);
        for (String title : List.of("Name", "In the model", "In this run")) {
            TableColumn column = new TableColumn(table, SWT.LEFT);
            column.setText(title);
            layout.setColumnData(column, new ColumnWeightData(1, 80));
        }
        table.addListener(
                SWT.MouseUp,
                event -> Stream.of(table.getSelection())
                        .forEach(item -> editors.get(item.getText()).getEditor().setFocus()));
    }

    /** A setting that the model has no parameter for is shown too, so that it can be cleared. */
    void show(Map<String, String> declared, Map<String, String> settings) {
        editors.values().forEach(editor -> {
            editor.getEditor().dispose();
            editor.dispose();
        });
        editors.clear();
        table.removeAll();
        Map<String, String> rows = new LinkedHashMap<>(declared);
        settings.keySet().forEach(name -> rows.putIfAbsent(name, "not found"));
        rows.forEach((name, value) -> {
            TableItem item = new TableItem(table, SWT.NONE);
            item.setText(new String[] {name, value});
            Text field = new Text(table, SWT.NONE);

            field.setText(settings.getOrDefault(name, ""));
            field.addListener(SWT.Modify, event -> onChange.run());
            field.addListener(SWT.FocusIn, event -> table.showItem(item));
            TableEditor editor = new TableEditor(table);
            editor.grabHorizontal = true;
            editor.setEditor(field, item, VALUE_COLUMN);
            editors.put(name, editor);
        });
    }

    /** Shows in each empty field the value that the run has all the same. */
    void showDefaults(Map<String, String> values) {
        editors.forEach((name, editor) -> ((Text) editor.getEditor())
                .setMessage(values.containsKey(name) ? values.get(name) + ", from the spreadsheet" : "the same"));
    }

    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        editors.forEach((name, editor) ->
                settings.put(name, ((Text) editor.getEditor()).getText().strip()));
        settings.values().removeIf(String::isEmpty);
        return settings;
    }
}
