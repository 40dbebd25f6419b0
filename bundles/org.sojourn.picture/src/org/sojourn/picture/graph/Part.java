package org.sojourn.picture.graph;

import java.util.List;
import org.eclipse.emf.ecore.EObject;

/** Something in a diagram that can be pointed at. */
public sealed interface Part permits Vertex, Edge {
    /** Unique in its graph, and as far as can be the same after an edit of the model. */
    String id();

    /** What it stands for in the user's model. */
    EObject element();

    List<Caption> captions();
}
