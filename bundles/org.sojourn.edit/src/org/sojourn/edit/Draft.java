package org.sojourn.edit;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Sources;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.Position;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Mode;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/**
 * A text with the operations that edit its models. A draft never changes: an operation takes elements of the model, and
 * gives a new text, which is formatted, has all the comments of the old one and no error that the old one lacked. Where
 * that cannot be, or the text has a syntax error, it throws a {@link UsageException} with the reason in the user's terms.
 *
 * <p>The elements may be those of any parse of the same text.
 */
public final class Draft {
    private final Parsed parsed;

    private Draft(Parsed parsed) {
        this.parsed = parsed;
    }

    /** @throws UsageException if the text has a syntax error */
    public static Draft of(String text) {
        return of(Snapshot.of(text));
    }

    /** The same for the text of a file, whose imports are read as they are saved. */
    public static Draft of(String text, Path file) {
        return of(Snapshot.of(text, file, Sources.SAVED));
    }

    /** @throws UsageException if the text has a syntax error */
    public static Draft of(Snapshot snapshot) {
        Parsed parsed = new Parsed(snapshot);
        Review.requireEditable(parsed);
        return new Draft(parsed);
    }

    public String text() {
        return parsed.snapshot().text();
    }

    /** The models of the text. They must not be changed. */
    public ModelFile file() {
        return parsed.file();
    }

    /** Adds the least valid model of a class at the end of the text. */
    public Change addModel(ModelClass modelClass, String name) {
        return edit(text -> {
            text.insertAfter(parsed.size() - 1, (parsed.size() == 0 ? "" : "\n\n") + modelClass.blank(name));
            text.makes(Model.class);
        });
    }

    /**
     * Adds an element with a fresh name, and with all that it needs to be valid.
     *
     * @param container what was pointed at: the model, or a part of it. A state takes a new state in, a transition a
     *     pseudostate, and a station a sink
     */
    public Change add(Kind kind, EObject container, Optional<Spot> at) {
        EObject own = own(container);
        Model model = Models.enclosing(own, Model.class).orElseThrow(() -> new UsageException("choose a model"));
        if (kind.form() == Kind.Form.LINK) {
            throw new UsageException(kind.noun() + " is drawn from one node to another");
        } else if (!Kind.palette(model).contains(kind)) {
            throw new UsageException(kind.noun() + " cannot be part of " + Subject.of(model));
        }
        return edit(text -> {
            switch (kind) {
                case PARAMETER ->
                    Statements.make(text, model, Parameter.class, "param " + parsed.freshName("p") + " = 1;");
                case MEASURE -> Measures.add(text, own);
                default -> ClassEditor.of(own).add(text, kind, own, at);
            }
        });
    }

    /**
     * Adds a node, and a link to it. The node is the subject.
     *
     * @param container as for {@link #add}
     */
    public Change extend(Kind link, EObject source, Kind node, EObject container, Spot at) {
        Change added = add(node, container, Optional.of(at));
        EObject made = added.subject().orElseThrow();
        return added.then(next -> next.connect(link, next.namesake(source), made))
                .then(last -> last.unchanged(last.namesake(made)));
    }

    /** The node that has an element's name, wherever in its model it has got to. */
    private EObject namesake(EObject node) {
        List<String> path = path(node);
        return Models.within(file(), Node.class).stream()
                .filter(each -> each.eClass() == node.eClass() && path(each).equals(path))
                .findFirst()
                .orElseThrow(() -> new UsageException("no node can be added to " + describe(node)));
    }

    private static List<String> path(EObject element) {
        return Stream.iterate(element, Objects::nonNull, EObject::eContainer)
                .map(each -> each instanceof NamedElement named ? Naming.of(named) : "")
                .toList();
    }

    public Change connect(Kind link, EObject source, EObject target) {
        EObject from = own(source);
        EObject to = own(target);
        requireOneModel(from, to);
        if (!link.joins(from, to)) {
            throw new UsageException(link.noun() + " cannot lead from " + describe(from) + " to " + describe(to));
        }
        return edit(text -> ClassEditor.of(from).connect(text, link, from, to));
    }

    /** Moves one end of an arc, a route or a transition to another node. Its inscriptions stay. */
    public Change reconnect(EObject edge, End end, EObject node) {
        EObject own = own(edge);
        EObject to = own(node);
        requireOneModel(own, to);
        return edit(own, text -> ClassEditor.of(own).reconnect(text, own, end, to));
    }

    private static void requireOneModel(EObject one, EObject other) {
        if (!Models.enclosing(one, Model.class).equals(Models.enclosing(other, Model.class))) {
            throw new UsageException("the two are parts of different models");
        }
    }

    /** Renames an element with all its uses. The name may be in backticks. */
    public Change rename(EObject element, String name) {
        if (!(own(element) instanceof NamedElement named)) {
            throw new UsageException(describe(element) + " has no name");
        }
        return edit(named, text -> NameAndClauses.rename(text, named, name));
    }

    /** The name and the inscriptions of an element on one line, in the language's syntax. */
    public String label(EObject element) {
        EObject own = own(element);
        return ClassEditor.of(own).label(parsed, own);
    }

    /** Sets all that the {@link #label} shows. */
    public Change relabel(EObject element, String label) {
        EObject own = own(element);
        return edit(own, text -> ClassEditor.of(own).relabel(text, own, Typed.line(label)));
    }

    /** As it is written, without its keyword; empty if it is not given. */
    public String inscription(EObject element, Inscription inscription) {
        EObject own = having(element, inscription);
        return ClassEditor.of(own).inscription(parsed, own, inscription);
    }

    /** @param value empty to take the inscription away */
    public Change inscribe(EObject element, Inscription inscription, String value) {
        EObject own = having(element, inscription);
        return edit(own, text -> ClassEditor.of(own).inscribe(text, own, inscription, Typed.phrase(value)));
    }

    private EObject having(EObject element, Inscription inscription) {
        EObject own = own(element);
        if (!Inscription.of(own).contains(inscription)) {
            throw new UsageException(describe(own) + " has no '" + inscription.title() + "'");
        }
        return own;
    }

    /** @param kind one of the element's {@link Kind#alternatives} */
    public Change changeKind(EObject element, Kind kind) {
        EObject own = own(element);
        if (Kind.of(own).equals(Optional.of(kind))) {
            return unchanged(own);
        } else if (!Kind.alternatives(own).contains(kind)) {
            throw new UsageException(describe(own) + " cannot become " + kind.noun());
        }
        return edit(own, text -> ClassEditor.of(own).changeKind(text, own, kind));
    }

    /**
     * Deletes elements with their arcs, and with what else cannot be without them. It refuses if an expression that stays
     * names one of them; see {@link #measuresOf}.
     */
    public Change delete(Collection<? extends EObject> elements) {
        Map<Optional<Model>, Set<EObject>> byModel = elements.stream()
                .map(this::own)
                .collect(Collectors.groupingBy(
                        element -> Models.enclosing(element.eContainer(), Model.class),
                        Collectors.toCollection(LinkedHashSet::new)));
        if (byModel.containsKey(Optional.empty())) {
            throw new UsageException("a whole model is deleted in the text");
        }
        return edit(text -> {
            byModel.forEach((model, own) -> ClassEditor.of(model.orElseThrow()).delete(text, own));
            Review.requireUnused(text);
        });
    }

    /** The other measures that would have to be deleted with the elements, since they rest on them. */
    public List<Measure> measuresOf(Collection<? extends EObject> elements) {
        Set<EObject> own = elements.stream().map(this::own).collect(Collectors.toCollection(LinkedHashSet::new));
        return Measures.restingOn(parsed, own);
    }

    /** Whether the language can give an element a position. */
    public static boolean isMovable(EObject element) {
        return element instanceof Node
                && !(element instanceof AutomatonEvent
                        || element instanceof Mode
                        || element.eContainer() instanceof Action);
    }

    /** Sets positions. Those of elements that are not {@link #isMovable movable} are ignored. */
    public Change move(Map<? extends EObject, Spot> spots) {
        return edit(text -> spots.forEach((element, spot) -> {
            if (isMovable(element)) {
                Statements.position(text, (Node) own(element), spot);
            }
        }));
    }

    /** Whether a node can be moved into a container: a statechart's vertex into another state, a region or the chart. */
    public static boolean canNest(EObject node, EObject container) {
        return ChartNesting.isPossible(node, container);
    }

    /** Moves a node into another container. Its links stay as they are. */
    public Change nest(EObject node, EObject container) {
        EObject own = own(node);
        EObject holder = own(container);
        if (!canNest(own, holder)) {
            throw new UsageException(describe(own) + " cannot be moved into " + describe(holder));
        }
        return edit(text -> ChartNesting.move(text, (ChartVertex) own, holder));
    }

    /** Takes away all positions within an element, which leaves its nodes to the automatic layout. */
    public Change forgetPositions(EObject container) {
        EObject own = own(container);
        return edit(text -> Models.within(own, Position.class).stream()
                .filter(position -> position.eContainer() != own)
                .forEach(position -> text.remove(parsed.run(position))));
    }

    /**
     * Changes a model that was read from another text until it equals this one's. An element that both have stays the
     * same object, also if it is renamed or reconnected. A name that this file does not declare leaves its reference unset.
     */
    public void applyTo(ModelFile live) {
        Merge.into(live, file());
    }

    private EObject own(EObject element) {
        return Address.of(element)
                .in(file())
                .filter(found -> found.eClass() == element.eClass())
                .filter(found -> !(found instanceof NamedElement named)
                        || Objects.equals(named.getName(), ((NamedElement) element).getName()))
                .orElseThrow(() -> new UsageException(describe(element) + " is no longer where it was in the text"));
    }

    static String describe(EObject element) {
        if (element instanceof NamedElement named) {
            return Subject.of(named).toString();
        }
        return element instanceof Route route && route.getTarget() == null
                ? "a sink"
                : "this " + Subject.kindOf(element.eClass());
    }

    static UsageException cannotEnd(EObject edge, End end, EObject node) {
        return new UsageException("this " + Subject.kindOf(edge.eClass()) + " cannot "
                + (end == End.SOURCE ? "start" : "end") + " at " + describe(node));
    }

    private Change unchanged(EObject subject) {
        return new Change(text(), this, Optional.of(Address.of(subject)));
    }

    private Change edit(EObject subject, Consumer<Rewrite> operation) {
        return edit(operation.andThen(text -> text.concerns(subject)));
    }

    private Change edit(Consumer<Rewrite> operation) {
        return DeepStack.call(() -> {
            Rewrite rewrite = new Rewrite(parsed);
            operation.accept(rewrite);
            Rewrite.Result result = rewrite.result();
            if (result.parsed() == parsed) {
                return new Change(text(), this, result.subject());
            }
            Review.requireNoNewError(parsed, result.parsed());
            Snapshot raw = result.parsed().snapshot();
            Parsed formatted = parsed.with(Edit.apply(Formatting.edits(raw), raw.text()));
            Review.requireSameComments(parsed, formatted);
            return new Change(text(), new Draft(formatted), result.subject());
        });
    }
}
