package org.sojourn.exchange.xml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/** Writes indented XML in which every name and text of the user's stays text. */
public final class XmlWriter {
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    /** @param attributes keys and values in turn; one whose value is empty is left out */
    public XmlWriter open(String name, Object... attributes) {
        start(name, attributes).append(">\n");
        open.push(name);
        return this;
    }

    public XmlWriter empty(String name, Object... attributes) {
        start(name, attributes).append("/>\n");
        return this;
    }

    public XmlWriter text(String name, String text, Object... attributes) {
        start(name, attributes).append('>').append(escape(text)).append("</" + name + ">\n");
        return this;
    }

    public XmlWriter close() {
        String name = open.pop();
        xml.append("  ".repeat(open.size())).append("</" + name + ">\n");
        return this;
    }

    /** The document, with what is still open closed. */
    public String finish() {
        while (!open.isEmpty()) {
            close();
        }
        return xml.toString();
    }

    private StringBuilder start(String name, Object... attributes) {
        xml.append("  ".repeat(open.size())).append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = escape(attributes[i + 1].toString());
            if (!value.isEmpty()) {
                xml.append(" " + attributes[i] + "=\""
                        + value.replace("\"", "&quot;").replace("\n", "&#10;") + '"');
            }
        }
        return xml;
    }

    private static String escape(String text) {
        return FORBIDDEN
                .matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
