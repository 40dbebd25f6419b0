package org.sojourn.picture.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;

/** Leads between the parts of a graph and the text that their model was read from. */
public final class SourceMap {
    private static final Pattern START_TAG = Pattern.compile("<([\\w:]++)[^>]*+>");

    /** A stretch of the text, in characters. */
    public record Span(int offset, int length) {
        public int end() {
            return offset + length;
        }
    }

    private record Mention(Span span, EObject element) {}

    private final String text;
    private final int[] lineStarts;
    private final Map<EObject, List<String>> parts = new HashMap<>();
    private final Map<EObject, Span> declarations = new HashMap<>();
    private final List<Mention> mentions = new ArrayList<>();

    public SourceMap(Model model, Graph graph, String text) {
        this.text = text;
        lineStarts = IntStream.concat(
                        IntStream.of(0),
                        Pattern.compile("\r\n?|\n").matcher(text).results().mapToInt(found -> found.end()))
                .toArray();
        graph.parts()
                .forEach(part -> parts.computeIfAbsent(part.element(), element -> new ArrayList<>())
                        .add(part.id()));
        for (EObject element : Models.within(EcoreUtil.getRootContainer(model), EObject.class)) {
            if (parts.containsKey(element)) {
                locate(element).ifPresent(span -> {
                    declarations.put(element, span);
                    mentions.add(new Mention(span, element));
                });
            } else {
                element.eCrossReferences().stream()
                        .filter(parts::containsKey)
                        .findFirst()
                        .ifPresent(named -> locate(element).ifPresent(span -> mentions.add(new Mention(span, named))));
            }
        }
    }

    /** Where a part is declared, or else the nearest thing that holds it; empty if the format does not tell. */
    public Optional<Span> spanOf(Part part) {
        return Stream.iterate(part.element(), Objects::nonNull, EObject::eContainer)
                .map(declarations::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The ids of the parts that are declared or named in the smallest stretch around a selection. */
    public List<String> partsAt(Span selection) {
        return mentions.stream()
                .filter(mention -> mention.span.offset <= selection.offset && selection.end() <= mention.span.end())
                .min(Comparator.comparingInt(mention -> mention.span.length))
                .map(mention -> List.copyOf(parts.get(mention.element)))
                .orElse(List.of());
    }

    /** The declaration of a part as it is written, on one line. */
    public Optional<String> textOf(Part part) {
        return spanOf(part).map(span -> text.substring(span.offset, span.end()).replaceAll("\\s+", " "));
    }

    private Optional<Span> locate(EObject element) {
        INode node = NodeModelUtils.findActualNodeFor(element);
        int line = Origin.of(element).line();
        // An imported element has a line of its file and no column, and its node is in a text that no one sees.
        if (node != null && (line == 0 || Origin.of(element).column() > 0)) {
            return Optional.of(new Span(node.getOffset(), node.getLength()));
        }
        return element instanceof NamedElement && line > 0 && line <= lineStarts.length
                ? xmlElementFrom(lineStarts[line - 1])
                : Optional.empty();
    }

    /** Readers of XML know only the line on which an element starts. */
    private Optional<Span> xmlElementFrom(int offset) {
        Matcher tag = START_TAG.matcher(text);
        if (!tag.find(offset)) {
            return Optional.empty();
        }
        String endTag = "</" + tag.group(1) + ">";
        int end = tag.group().endsWith("/>") ? -1 : text.indexOf(endTag, tag.end());
        return Optional.of(new Span(tag.start(), (end < 0 ? tag.end() : end + endTag.length()) - tag.start()));
    }
}
