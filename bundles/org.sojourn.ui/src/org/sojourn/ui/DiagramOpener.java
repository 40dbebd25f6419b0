package org.sojourn.ui;

/** What a model's file adapts to where a graphical editor for it is installed. */
@FunctionalInterface
public interface DiagramOpener {
    /** Call it on the UI thread. */
    void open();
}
