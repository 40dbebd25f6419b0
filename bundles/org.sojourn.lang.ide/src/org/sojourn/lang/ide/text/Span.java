package org.sojourn.lang.ide.text;

import org.eclipse.xtext.nodemodel.INode;

/** The characters of a text from the start up to, but without, the end. */
public record Span(int start, int end) {
    public static Span at(int offset) {
        return new Span(offset, offset);
    }

    /** Without the space and the comments before the node. */
    public static Span of(INode node) {
        return new Span(node.getOffset(), node.getEndOffset());
    }

    public int length() {
        return end - start;
    }

    /** Whether a caret at the offset is inside or at either end. */
    public boolean touches(int offset) {
        return start <= offset && offset <= end;
    }

    public boolean touches(Span other) {
        return start <= other.end && other.start <= end;
    }

    public String in(String text) {
        return text.substring(start, end);
    }
}
