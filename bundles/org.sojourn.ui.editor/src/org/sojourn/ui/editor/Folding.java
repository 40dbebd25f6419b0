package org.sojourn.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.sojourn.lang.ide.service.Fold;
import org.sojourn.lang.ide.text.Snapshot;

/** Offers to fold declarations and comments of several lines. What is folded stays so while the text changes. */
public final class Folding extends Follower {
    @Override
    void show(Snapshot snapshot) {
        if (!(viewer() instanceof ProjectionViewer viewer) || viewer.getProjectionAnnotationModel() == null) {
            return;
        }
        Set<Position> wanted = new HashSet<>();
        for (Fold fold : Fold.all(snapshot)) {
            int start = snapshot.lines().offset(fold.firstLine(), 0);
            wanted.add(new Position(start, snapshot.lines().offset(fold.lastLine() + 1, 0) - start));
        }
        ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
        List<Annotation> gone = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            if (!wanted.remove(model.getPosition(annotation))) {
                gone.add(annotation);
            }
        });
        Map<Annotation, Position> added = new HashMap<>();
        wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
        if (!gone.isEmpty() || !added.isEmpty()) {
            model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
        }
    }
}
