package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;

/** A panel that has no title of its own, under one. */
record TitledPanel(String title, Panel panel) implements Panel {
    private static final double HEAD = 20;

    @Override
    public double leastHeight() {
        return HEAD + panel.leastHeight();
    }

    @Override
    public boolean isStrip() {
        return panel.isStrip();
    }

    @Override
    public List<Shape> draw(Box area) {
        List<Shape> shapes =
                new ArrayList<>(panel.draw(new Box(area.x(), area.y() + HEAD, area.width(), area.height() - HEAD)));
        shapes.add(Panel.heading(new Point(area.x(), area.y() + 9), title, area.width()));
        return shapes;
    }
}
