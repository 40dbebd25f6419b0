package org.sojourn.tests.picture;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.picture.Box;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;

/** A model given as text, with its notation and its diagram. */
record Drawn(String text, Document document, Model model, Notation notation, Diagram diagram) {
    static Drawn of(String text) {
        Document document = Document.parse(text, Path.of("test.sdes"));
        Model model = document.contents().getModels().get(0);
        Notation notation = Notation.of(document, model);
        return new Drawn(text, document, model, notation, Diagram.of(notation.graph(), Monitor.SILENT));
    }

    static Drawn net(String declarations) {
        return of("net N { " + declarations + " }");
    }

    Vertex vertex(String name) {
        return diagram.graph().allVertices().stream()
                .filter(vertex -> vertex.element() instanceof NamedElement element && name.equals(element.getName()))
                .findFirst()
                .orElseThrow();
    }

    Box box(String name) {
        return diagram.boundsOf(vertex(name).id());
    }

    TokenGame game(long seed) {
        Program program = document.compile(model, Map.of(), Optional.of(List.of()));
        return new TokenGame(program, notation.mapping(program), seed);
    }

    static List<String> captions(Part part) {
        return part.captions().stream().map(Caption::text).toList();
    }
}
