package org.sojourn.picture.graph;

import java.util.List;
import org.eclipse.emf.ecore.EObject;

/** A line from one vertex to another, or to itself; they are given by their ids. */
public record Edge(
        String id, EObject element, String source, String target, Head head, boolean dashed, List<Caption> captions)
        implements Part {
    /** How an edge ends at its target. */
    public enum Head {
        NONE,
        ARROW,
        CIRCLE,
        /** A broad arrow, at the end of a broad line that carries fluid. */
        PIPE
    }

    public Edge {
        captions = List.copyOf(captions);
    }
}
