package org.sojourn.design.services;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.design.sirius.FigureImages;
import org.sojourn.design.sirius.Sheet;
import org.sojourn.design.sirius.Views;
import org.sojourn.design.text.Captions;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.Scene;
import org.sojourn.diagnostic.Severity;
import org.sojourn.lang.check.Finding;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Vertex;

/**
 * What a diagram shows, which is what the notation of the built-in diagram says. The viewpoint calls these methods by their
 * names, on an element of the model; {@code view} is the diagram or any part of it.
 */
public final class ViewServices {
    private static final int LONGEST_DECLARATION = 48;

    /** The elements within a model, a page or a state that are shown as an image with a label beside it. */
    public List<EObject> figures(EObject owner, EObject view) {
        return inside(owner, view, false);
    }

    /** The same for those that are shown as a box. */
    public List<EObject> frames(EObject owner, EObject view) {
        return inside(owner, view, true);
    }

    private static List<EObject> inside(EObject owner, EObject view, boolean frames) {
        return shown(
                owner,
                view,
                (scene, parsed) -> scene.inside(parsed).stream()
                        .filter(vertex -> Captions.isFrame(vertex) == frames)
                        .map(Vertex::element));
    }

    public List<EObject> links(EObject root, EObject view) {
        return shown(
                root, view, (scene, parsed) -> scene.graph().edges().stream().map(Edge::element));
    }

    public List<EObject> linkSource(EObject link, EObject view) {
        return end(link, view, Edge::source);
    }

    public List<EObject> linkTarget(EObject link, EObject view) {
        return end(link, view, Edge::target);
    }

    private static List<EObject> end(EObject link, EObject view, Function<Edge, String> which) {
        return shown(
                link,
                view,
                (scene, parsed) -> scene.edges(parsed).stream()
                        .map(which)
                        .map(scene::vertex)
                        .map(Vertex::element));
    }

    /** Sirius offers each source of a link with each of its targets. */
    public boolean joins(EObject link, EObject source, EObject target, EObject view) {
        return edge(link, source, target, view).isPresent();
    }

    private static Optional<Edge> edge(EObject link, EObject source, EObject target, EObject view) {
        return read(
                link,
                view,
                (scene, parsed) -> ModelResource.of(link)
                        .flatMap(resource -> scene.edge(parsed, resource.parsed(source), resource.parsed(target))));
    }

    /** @param arrow Sirius's view of the link, which has no ends while it is being made */
    private static Optional<Edge> edge(EObject link, EObject view, EObject arrow) {
        return Views.end(arrow, "sourceNode")
                .flatMap(source -> Views.end(arrow, "targetNode").flatMap(target -> edge(link, source, target, view)))
                .or(() -> read(
                        link,
                        view,
                        (scene, parsed) -> scene.edges(parsed).stream().findFirst()));
    }

    /** The declarations that have no figure. */
    public List<EObject> unlisted(EObject root, EObject view) {
        return shown(root, view, (scene, parsed) -> scene.unlisted().stream());
    }

    /** One element while the text cannot be drawn, and else none. */
    public List<EObject> notices(EObject root) {
        return ModelResource.of(root).filter(each -> each.obstacle().isPresent()).map(ModelResource::notice).stream()
                .toList();
    }

    public String noticeText(EObject notice) {
        return ModelResource.of(notice)
                .flatMap(ModelResource::obstacle)
                .map(reason -> reason + ". This is the last picture without that error.")
                .orElse("");
    }

    public String figureImage(EObject element, EObject view) {
        return read(element, view, Scene::vertex)
                .map(vertex -> FigureImages.path(
                        vertex,
                        vertex.figure().turns()
                                && Sheet.of(view)
                                        .filter(sheet -> sheet.turns(vertex))
                                        .isPresent()))
                .orElse("");
    }

    public String nodeCaption(EObject element, EObject view) {
        return read(element, view, Scene::vertex).map(Captions::text).orElse("");
    }

    public String linkCaption(EObject link, EObject view, EObject arrow) {
        return edge(link, view, arrow).map(Captions::text).orElse("");
    }

    /** As it is written, on one line. */
    public String declarationText(EObject declaration) {
        return ModelResource.of(declaration)
                .map(resource -> Captions.written(resource.parsed(declaration)))
                .map(text -> Caption.cut(text.replaceFirst("\\s*;$", ""), LONGEST_DECLARATION))
                .orElse("");
    }

    /** @return the name of one of Sirius's arrows */
    public String arrowHead(EObject link, EObject view, EObject arrow) {
        return switch (edge(link, view, arrow).map(Edge::head).orElse(Edge.Head.NONE)) {
            case NONE -> "NoDecoration";
            case ARROW, PIPE -> "InputFillClosedArrow";
            case CIRCLE -> "Dot";
        };
    }

    public boolean isPipe(EObject link, EObject view, EObject arrow) {
        return edge(link, view, arrow)
                .filter(edge -> edge.head() == Edge.Head.PIPE)
                .isPresent();
    }

    public boolean isDashed(EObject link, EObject view, EObject arrow) {
        return edge(link, view, arrow).filter(Edge::dashed).isPresent();
    }

    /** The validator's messages about an element and its parts that are not shown themselves, one on each line. */
    public String problems(EObject element, EObject view) {
        return findings(element, view).stream().map(Finding::message).distinct().collect(Collectors.joining("\n"));
    }

    public String problemIcon(EObject element, EObject view) {
        boolean error = findings(element, view).stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
        return "/org.sojourn.design/icons/" + (error ? "error" : "warning") + ".svg";
    }

    private static List<Finding> findings(EObject element, EObject view) {
        return read(
                        element,
                        view,
                        (scene, parsed) -> ModelResource.of(element)
                                .map(resource -> resource.findings().stream()
                                        .filter(finding ->
                                                scene.showing(finding.element()).equals(Optional.of(parsed)))
                                        .toList()))
                .orElse(List.of());
    }

    private static <T> Optional<T> read(
            EObject element, EObject view, BiFunction<Scene, EObject, Optional<T>> question) {
        return ModelResource.of(element)
                .filter(resource -> element != resource.notice())
                .flatMap(resource -> Views.rootOf(view)
                        .filter(root -> root.eResource() == resource)
                        .flatMap(root -> question.apply(resource.scene(root), resource.parsed(element))));
    }

    private static List<EObject> shown(
            EObject element, EObject view, BiFunction<Scene, EObject, Stream<? extends EObject>> question) {
        return read(
                        element,
                        view,
                        (scene, parsed) -> ModelResource.of(element)
                                .map(resource -> question.apply(scene, parsed)
                                        .map(resource::live)
                                        .distinct()
                                        .toList()))
                .orElse(List.of());
    }
}
