package org.sojourn.ui.diagram;

import org.sojourn.picture.Point;

/** What a drag of the mouse does. Its points are those of the diagram. */
interface Gesture {
    void moveTo(Point point);

    void finishAt(Point point);
}
