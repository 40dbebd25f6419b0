package org.sojourn.lang.ide.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Sources;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.lang.text.Library;
import org.sojourn.model.core.Import;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;

/** Finds where a name is declared and used, in its own file and in others. */
public final class Usages {
    /** A part of some file's text. */
    public record Spot(Snapshot snapshot, Span span) {}

    /** The mentions of an element in one file. */
    public record InFile(Snapshot snapshot, List<Mention> mentions) {}

    /** The way from a name, or from the name of an imported file, to where that is. */
    public record Link(Span from, Spot to) {}

    private Usages() {}

    public static Optional<Link> definition(Snapshot snapshot, int offset) {
        return snapshot.mentionAt(offset)
                .flatMap(use -> declaration(snapshot, use.target()).map(spot -> new Link(use.span(), spot)))
                .or(() -> snapshot.lexemeAt(offset)
                        .filter(lexeme -> lexeme.text().startsWith("\""))
                        .flatMap(name -> name.owner()
                                .map(owner -> owner instanceof Import clause ? clause.getFile() : null)
                                .flatMap(snapshot::home)
                                .map(home -> new Link(name.span(), new Spot(home, Span.at(0))))));
    }

    /** Empty for an element of a file that is not in the language's text. */
    static Optional<Spot> declaration(Snapshot snapshot, NamedElement element) {
        return snapshot.home(element).flatMap(home -> nameOf(element).map(name -> new Spot(home, name)));
    }

    private static Optional<Span> nameOf(NamedElement element) {
        return NodeModelUtils.findNodesForFeature(element, ExpressionPackage.Literals.NAMED_ELEMENT__NAME).stream()
                .map(Span::of)
                .findFirst();
    }

    /** The mentions of the name at an offset. The first entry is for the text itself, if there is such a name. */
    public static List<InFile> all(Snapshot snapshot, int offset) {
        Optional<NamedElement> element = snapshot.mentionAt(offset).map(Mention::target);
        List<InFile> found = new ArrayList<>();
        element.ifPresent(any -> found.add(new InFile(snapshot, snapshot.occurrences(offset))));
        element.flatMap(each -> declaration(snapshot, each)).ifPresent(declared -> {
            for (Snapshot other : others(snapshot, declared.snapshot())) {
                Path home = identity(declared.snapshot());
                List<Mention> mentions = other.mentions().stream()
                        .filter(mention -> nameOf(mention.target()).equals(Optional.of(declared.span()))
                                && Library.identity(
                                                other.fileOf(mention.target()).orElseThrow())
                                        .equals(home))
                        .toList();
                if (!mentions.isEmpty()
                        || other.hasSyntaxErrors()
                                && other.text().contains(element.orElseThrow().getName())) {
                    found.add(new InFile(other, mentions));
                }
            }
        });
        return found;
    }

    /** The file that declares an element and those that import it, but for the one that is being edited. */
    private static List<Snapshot> others(Snapshot edited, Snapshot home) {
        if (edited.setting().isEmpty()) {
            return List.of();
        }
        Sources sources = edited.setting().get().sources();
        Set<Path> seen = new HashSet<>(Set.of(identity(edited)));
        List<Snapshot> others = new ArrayList<>(seen.add(identity(home)) ? List.of(home) : List.of());
        Stream.of(home, edited)
                .flatMap(each -> sources.around(each.setting().orElseThrow().file()).stream())
                .filter(file -> seen.add(Library.identity(file)))
                .flatMap(file -> importer(file, sources).stream())
                .filter(other -> other.setting().orElseThrow().imports().contains(identity(home)))
                .forEach(others::add);
        return others;
    }

    private static Optional<Snapshot> importer(Path file, Sources sources) {
        try {
            return Optional.of(sources.text(file))
                    .filter(text -> text.contains("import"))
                    .map(text -> Snapshot.of(text, file, sources));
        } catch (ModelException e) {
            return Optional.empty();
        }
    }

    static Path identity(Snapshot snapshot) {
        return Library.identity(snapshot.setting().orElseThrow().file());
    }
}
