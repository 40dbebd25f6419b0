package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.edit.Draft;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.diagram.Arrangement;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.diagram.Highlight;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;

/** The drag of the selected nodes. A state that is dropped on another goes into that. */
final class Moving implements Gesture {
    /** Above so many parts, only outlines follow the mouse. */
    private static final int MOST_PREVIEWED = 250;

    private final DiagramView view;
    private final DiagramEditor editor;
    private final Diagram diagram;
    private final Part gripped;
    private final Point start;
    private final Arrangement arrangement;

    Moving(DiagramView view, DiagramEditor editor, Diagram diagram, Part gripped, Point start) {
        this.view = view;
        this.editor = editor;
        this.diagram = diagram;
        this.gripped = gripped;
        this.start = start;
        arrangement = new Arrangement(diagram, view.selected());
    }

    boolean movesAnything() {
        return arrangement.movesAnything();
    }

    private Point shift(Point pointer) {
        Point centre = diagram.boundsOf(gripped.id()).centre();
        return arrangement.snapped(pointer.minus(start.minus(centre))).minus(centre);
    }

    /** Those that hold the node already grow with it, and so take no drop. */
    private Optional<Vertex> host(Point pointer) {
        return diagram.vertexAt(pointer, 0)
                .filter(vertex -> view.selected().size() == 1
                        && Draft.canNest(gripped.element(), vertex.element())
                        && !EcoreUtil.isAncestor(vertex.element(), gripped.element()));
    }

    @Override
    public void moveTo(Point pointer) {
        DiagramCanvas canvas = view.canvas();
        canvas.change(Viewport::hold);
        List<Shape> marks = new ArrayList<>();
        host(pointer).ifPresent(vertex -> marks.add(Gestures.aim(diagram, vertex)));
        if (diagram.graph().parts().size() > MOST_PREVIEWED) {
            marks.addAll(arrangement.outlines(shift(pointer)));
        } else {
            canvas.preview(
                    arrangement.preview(shift(pointer)), Decoration.NONE.with(Highlight.SELECTED, view.selected()));
        }
        canvas.feedback(marks);
    }

    @Override
    public void finishAt(Point pointer) {
        Map<EObject, Point> positions = arrangement.positions(shift(pointer));
        host(pointer)
                .ifPresentOrElse(
                        vertex -> editor.nest(gripped.element(), vertex.element(), positions),
                        () -> editor.move(positions));
    }
}
