package org.sojourn.ui.launch.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ScrollBar;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.chart.Chart;
import org.sojourn.ui.paint.Painter;

/** A tab for each chart of the runs that are shown. The chart fills the room there is, and scrolls if it needs more. */
final class ChartFolder {
    private final CTabFolder folder;
    private final Canvas canvas;
    private List<Chart> charts = List.of();
    private Optional<Picture> picture = Optional.empty();
    private String wanted = "";

    ChartFolder(Composite parent) {
        folder = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
        canvas = new Canvas(folder, SWT.V_SCROLL | SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
        canvas.addListener(
                SWT.Paint,
                event -> Painter.paint(
                        event.gc,
                        picture.map(Picture::shapes).orElse(List.of()),
                        Painter.paletteOf(parent.getParent()),
                        new Point(0, canvas.getVerticalBar().getSelection()),
                        1));
        canvas.addListener(SWT.Resize, event -> draw());
        canvas.getVerticalBar().addListener(SWT.Selection, event -> canvas.redraw());
        folder.addListener(SWT.Selection, event -> {
            wanted = folder.getSelection().getText();
            canvas.getVerticalBar().setSelection(0);
            draw();
        });
    }

    /** Brings this chart to the front as soon as it is there, until the user chooses another. */
    void prefer(String title) {
        wanted = title;
    }

    void show(List<Chart> next) {
        List<String> titles = next.stream().map(Chart::title).toList();
        if (!titles.equals(charts.stream().map(Chart::title).toList())) {
            charts = List.of();
            Stream.of(folder.getItems()).forEach(item -> item.setControl(null));
            String kept = wanted;
            Stream.of(folder.getItems()).forEach(CTabItem::dispose);
            wanted = kept;
            for (String title : titles) {
                CTabItem item = new CTabItem(folder, SWT.NONE);
                item.setText(title);
                item.setControl(canvas);
            }
        }
        charts = next;
        folder.setSelection(Math.max(0, titles.indexOf(wanted)));
        draw();
    }

    Optional<Chart> chart() {
        return Optional.of(folder.getSelectionIndex())
                .filter(index -> index >= 0 && index < charts.size())
                .map(charts::get);
    }

    private void draw() {
        int height = Math.max(1, canvas.getClientArea().height);
        picture = chart().map(chart -> chart.draw(canvas.getClientArea().width, height));
        int needed = picture.map(drawn -> (int) drawn.bounds().height()).orElse(0);
        ScrollBar bar = canvas.getVerticalBar();
        bar.setValues(bar.getSelection(), 0, Math.max(needed, height), height, 30, height);
        canvas.setVisible(picture.isPresent());
        canvas.redraw();
    }
}
