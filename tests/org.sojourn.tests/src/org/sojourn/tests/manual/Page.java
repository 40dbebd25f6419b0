package org.sojourn.tests.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A page of the manual, or the README. */
record Page(Path file, Node root) {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    static final Path DOCS = ROOT.resolve("docs");

    static Page read(Path file) {
        try {
            Parser parser = Parser.builder()
                    .extensions(List.of(TablesExtension.create()))
                    .build();
            return new Page(file, parser.parse(Files.readString(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Page> all() throws IOException {
        try (Stream<Path> files = Files.list(DOCS)) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(Page::read)
                    .toList();
        }
    }

    <T extends Node> List<T> all(Class<T> type) {
        return below(root).filter(type::isInstance).map(type::cast).toList();
    }

    /** The targets of its links and images, but for those on the web. */
    List<String> references() {
        return Stream.concat(
                        all(Link.class).stream().map(Link::getDestination),
                        all(Image.class).stream().map(Image::getDestination))
                .filter(target -> !target.startsWith("https://"))
                .toList();
    }

    Path fileOf(String reference) {
        return reference.startsWith("#")
                ? file
                : file.resolveSibling(reference.split("#")[0]).normalize();
    }

    /** The names of its headings in a link, as GitHub makes them. */
    List<String> anchors() {
        return all(Heading.class).stream()
                .map(heading -> text(heading)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    static String text(Node node) {
        return below(node)
                .map(each -> each instanceof Text text
                        ? text.getLiteral()
                        : each instanceof Code code ? code.getLiteral() : "")
                .collect(Collectors.joining());
    }

    static Stream<Node> children(Node node) {
        return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext);
    }

    private static Stream<Node> below(Node node) {
        return Stream.concat(Stream.of(node), children(node).flatMap(Page::below));
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
