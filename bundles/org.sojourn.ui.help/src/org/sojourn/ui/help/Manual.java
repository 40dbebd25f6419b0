package org.sojourn.ui.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** The pages and images of the folder docs, which the build packs into this bundle. */
public final class Manual {
    public static final String INDEX = "index.md";

    private static final String FOLDER = "docs/";
    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();
    private static final TextContentRenderer PLAIN = TextContentRenderer.builder()
            .extensions(List.of(TablesExtension.create()))
            .build();

    private Manual() {}

    /** The names of the files of all pages. */
    public static List<String> pages() {
        return Optional.ofNullable(bundle().findEntries(FOLDER, "*.md", false)).map(Collections::list).stream()
                .flatMap(List::stream)
                .map(entry -> entry.getPath().replaceFirst(".*/", ""))
                .sorted()
                .toList();
    }

    static Optional<URL> file(String path) {
        return Optional.ofNullable(bundle().getEntry(FOLDER + path));
    }

    static Node page(String name) {
        return parse(file(name).map(Manual::read).orElse("# Not in the manual\n\nThere is no page `" + name + "`."));
    }

    static Node parse(String markdown) {
        return PARSER.parse(markdown);
    }

    static String plainText(Node node) {
        return PLAIN.render(node).strip();
    }

    /** The name by which a link leads to a heading. It is made as GitHub makes it, so one link serves both. */
    static String anchor(Heading heading) {
        return plainText(heading)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d _-]", "")
                .replace(' ', '-');
    }

    static List<Node> children(Node node) {
        return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }

    private static String read(URL file) {
        try (InputStream in = file.openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Bundle bundle() {
        return FrameworkUtil.getBundle(Manual.class);
    }
}
