package org.sojourn.exchange.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element that knows its line. Names are local: tools disagree on namespaces. Nothing external is loaded. */
public final class XmlElement {
    private static final int DEEPEST = 20_000;

    private final String name;
    private final Location location;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<XmlElement> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder(0);

    private XmlElement(String name, Location location) {
        this.name = name;
        this.location = location;
    }

    /** The root element of a document. */
    public static XmlElement parse(String document, String file) {
        String content = document.stripLeading();
        int skippedLines = (int) document.substring(0, document.length() - content.length())
                .chars()
                .filter(c -> c == '\n')
                .count();
        Builder builder = new Builder(file, skippedLines);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.newSAXParser().parse(new InputSource(new StringReader(content)), builder);
        } catch (SAXParseException e) {
            throw new ModelException(
                    new Location(file, e.getLineNumber() + skippedLines, e.getColumnNumber()),
                    "the XML is damaged or cut short: " + e.getMessage());
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new ModelException(Location.of(file), "the XML cannot be read: " + e.getMessage());
        }
        return builder.open.getLast().children.get(0);
    }

    public String name() {
        return name;
    }

    public Location location() {
        return location;
    }

    public Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key)).map(String::strip);
    }

    public Set<String> attributeNames() {
        return Collections.unmodifiableSet(attributes.keySet());
    }

    public List<XmlElement> children() {
        return children;
    }

    public Optional<XmlElement> child(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).findFirst();
    }

    public List<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** This element and all below it, level by level. */
    public List<XmlElement> descendants() {
        List<XmlElement> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children);
        }
        return all;
    }

    /** An attribute that is there and not empty. */
    public Optional<String> given(String key) {
        return attribute(key).filter(value -> !value.isEmpty());
    }

    public String required(String key) {
        return attribute(key).orElseThrow(() -> error(this + " has no '" + key + "'"));
    }

    public XmlElement requiredChild(String childName) {
        return child(childName).orElseThrow(() -> error(this + " has no <" + childName + ">"));
    }

    public String text() {
        return text.toString().strip();
    }

    public ModelException error(String message) {
        return new ModelException(location, message);
    }

    /** For messages. */
    @Override
    public String toString() {
        return name
                + given("id").or(() -> given("name")).map(id -> " '" + id + "'").orElse("");
    }

    private static final class Builder extends DefaultHandler {
        private final Deque<XmlElement> open = new ArrayDeque<>();
        private final String file;
        private final int skippedLines;
        private Locator locator;

        Builder(String file, int skippedLines) {
            this.file = file;
            this.skippedLines = skippedLines;
            open.push(new XmlElement("", Location.of(file)));
        }

        @Override
        public void setDocumentLocator(Locator documentLocator) {
            locator = documentLocator;
        }

        @Override
        public void startElement(String uri, String localName, String qualifiedName, Attributes given) {
            XmlElement element = new XmlElement(qualifiedName.substring(qualifiedName.indexOf(':') + 1), here());
            for (int i = 0; i < given.getLength(); i++) {
                element.attributes.put(given.getQName(i), given.getValue(i));
            }
            open.peek().children.add(element);
            open.push(element);
            if (open.size() > DEEPEST) {
                throw element.error("elements are nested more than " + DEEPEST + " deep, which is the limit");
            }
        }

        @Override
        public void endElement(String uri, String localName, String qualifiedName) {
            open.pop();
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            open.peek().text.append(characters, start, length);
        }

        @Override
        public void skippedEntity(String entity) {
            throw new ModelException(here(), "the entity '" + entity + "' lies outside the file, and is not read");
        }

        private Location here() {
            return new Location(file, locator.getLineNumber() + skippedLines, 0);
        }
    }
}
