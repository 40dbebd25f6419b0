package org.sojourn.exchange.graph;

import java.util.StringJoiner;

/** A graph in Graphviz's language. Nodes are known by number, so that users' names stand in labels only. */
public final class Dot {
    private final StringBuilder text = new StringBuilder();

    public Dot(String name) {
        text.append("digraph " + quoted(name) + " {\n  rankdir=LR;\n");
    }

    /** @param attributes keys and values in turn; one whose value is empty is left out, unless it is the label */
    public void node(int number, String... attributes) {
        statement("n" + number, attributes);
    }

    public void edge(int from, int to, String... attributes) {
        statement("n" + from + " -> n" + to, attributes);
    }

    public String finish() {
        return text + "}\n";
    }

    private void statement(String subject, String... attributes) {
        StringJoiner list = new StringJoiner(", ", " [", "]").setEmptyValue("");
        for (int i = 0; i < attributes.length; i += 2) {
            if (!attributes[i + 1].isEmpty() || attributes[i].equals("label") && !subject.contains(">")) {
                list.add(attributes[i] + "=" + quoted(attributes[i + 1]));
            }
        }
        text.append("  " + subject + list + ";\n");
    }

    /** Graphviz reads escapes and entities in a label. */
    private static String quoted(String label) {
        return '"'
                + label.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\R", "\\\\n")
                + '"';
    }
}
