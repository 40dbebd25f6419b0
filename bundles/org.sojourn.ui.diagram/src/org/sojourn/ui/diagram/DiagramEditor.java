package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.sojourn.edit.Change;
import org.sojourn.edit.Draft;
import org.sojourn.edit.End;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.edit.ModelClass;
import org.sojourn.edit.Spot;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Instance;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.diagram.Arrangement;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.graph.Part;
import org.sojourn.ui.Buffers;
import org.sojourn.ui.start.Template;

/** Carries out the edit operations for the Diagram view: on the editor's text, and as one step of its undo. */
final class DiagramEditor {
    private static final int LONGEST_BLANK = 10_000;
    private static final double GAP = 50;

    private final DiagramView view;
    private final EditorLink link;
    private final LabelEditor labels;
    /** A file with no node yet, which has errors for just that reason, and so no drawing. */
    private Optional<ModelFile> blank = Optional.empty();

    DiagramEditor(DiagramView view, EditorLink link) {
        this.view = view;
        this.link = link;
        labels = new LabelEditor(view.canvas());
    }

    LabelEditor labels() {
        return labels;
    }

    /** What the text says, if that is next to nothing. */
    Optional<ModelFile> blankFile() {
        return Optional.of(link.text())
                .filter(text -> link.isLanguage() && text.length() < LONGEST_BLANK)
                .map(Snapshot::of)
                .filter(snapshot -> !snapshot.hasSyntaxErrors())
                .map(Snapshot::file)
                .filter(file -> file.getModels().stream()
                        .allMatch(model -> model.getDeclarations().isEmpty()));
    }

    /** Is called whenever the text has been read anew. */
    void startFrom(Optional<ModelFile> file) {
        blank = file;
        labels.close();
    }

    boolean awaitsModel() {
        return blank.filter(file -> file.getModels().isEmpty()).isPresent();
    }

    /** The model that can be drawn in; none while the game is on, or in a file of another format. */
    Optional<Model> model() {
        return view.drawing()
                .map(Drawing::model)
                .or(() -> blank.flatMap(file -> file.getModels().stream().findFirst()))
                .filter(any -> link.isLanguage() && !view.isPlaying());
    }

    /** The page that is open, or else the model. */
    Optional<EObject> background() {
        return model().map(model -> inside(view.drawing()
                .flatMap(shown -> shown.notation().page())
                .<EObject>map(page -> page)
                .orElse(model)));
    }

    /** What is drawn in an instance is written in its module. */
    private static EObject inside(EObject container) {
        return container instanceof Instance instance ? instance.getDefinition() : container;
    }

    private EObject holder(Optional<EObject> container) {
        return own(container.map(DiagramEditor::inside).or(this::background).orElseThrow());
    }

    void addModel(ModelClass modelClass) {
        attempt(draft -> draft.addModel(modelClass, Template.modelName(link.name())));
        view.canvas().change(Viewport::fit);
    }

    /** @param container empty for the background */
    void add(Kind kind, Optional<EObject> container, Optional<Point> at) {
        model().flatMap(any -> attempt(draft -> at.map(point -> pinned(draft))
                        .orElseGet(() -> draft.move(Map.of()))
                        .then(next -> next.add(kind, holder(container), at.map(DiagramEditor::spot)))))
                .filter(made -> made instanceof NamedElement named && named.getName() != null)
                .ifPresent(this::editLabel);
    }

    void connect(Kind kind, EObject source, EObject target) {
        attempt(draft -> draft.connect(kind, own(source), own(target)));
    }

    /** Makes the node that a link is drawn to. */
    void connectToNew(Kind kind, EObject source, Kind node, Optional<EObject> container, Point at) {
        attempt(draft -> pinned(draft).then(next -> next.extend(kind, own(source), node, holder(container), spot(at))))
                .ifPresent(this::editLabel);
    }

    void reconnect(EObject edge, End end, EObject node) {
        attempt(draft -> draft.reconnect(own(edge), end, own(node)));
    }

    void changeKind(EObject element, Kind kind) {
        attempt(draft -> draft.changeKind(own(element), kind));
    }

    void move(Map<EObject, Point> positions) {
        List<String> selected = view.selected();
        attempt(draft -> draft.move(spots(positions)));
        view.select(selected);
    }

    void nest(EObject node, EObject container, Map<EObject, Point> positions) {
        attempt(draft -> draft.move(spots(positions)).then(next -> next.nest(own(node), own(container))));
    }

    /** Puts a vertex beside the state that holds it. */
    void moveOut(ChartVertex vertex, ChartState state) {
        Diagram shown = view.drawing().orElseThrow().diagram();
        Function<EObject, Part> part =
                element -> view.drawing().orElseThrow().partsOf(element).get(0);
        Box inner = shown.boundsOf(part.apply(vertex).id());
        Point shift = new Point(shown.boundsOf(part.apply(state).id()).right() + GAP - inner.x(), 0);
        nest(
                vertex,
                state.eContainer(),
                new Arrangement(shown, List.of(part.apply(vertex).id())).positions(shift));
    }

    void arrange() {
        attempt(draft -> draft.forgetPositions(holder(Optional.empty())));
        view.canvas().change(Viewport::fit);
    }

    void delete(List<EObject> elements) {
        attempt(draft -> {
            List<EObject> all = elements.stream().map(this::own).collect(Collectors.toList());
            List<Measure> measures = draft.measuresOf(all);
            all.addAll(measures);
            Change change = draft.delete(all);
            return measures.isEmpty() || confirmDeleting(measures) ? change : draft.move(Map.of());
        });
    }

    private boolean confirmDeleting(List<Measure> measures) {
        String names = Wording.list(
                measures.stream().map(measure -> "'" + measure.getName() + "'").toList());
        return MessageDialog.open(
                        MessageDialog.QUESTION,
                        view.getSite().getShell(),
                        "Delete",
                        LegacyActionTools.escapeMnemonics(
                                measures.size() == 1
                                        ? "The measure " + names + " rests on this. Delete it too?"
                                        : "The measures " + names + " rest on this. Delete them too?"),
                        SWT.NONE,
                        "&Delete",
                        "Cancel")
                == 0;
    }

    void editLabel(EObject element) {
        String words = Inscription.of(element).stream()
                .filter(each -> each != Inscription.INDEX)
                .map(Inscription::hint)
                .collect(Collectors.joining(" · "));
        type(element, words, draft -> draft.label(element), (draft, text) -> draft.relabel(element, text), true);
    }

    void editInscription(EObject element, Inscription inscription) {
        type(
                element,
                inscription.title(),
                draft -> draft.inscription(element, inscription),
                (draft, text) -> draft.inscribe(element, inscription, text),
                false);
    }

    private void type(
            EObject element,
            String hint,
            Function<Draft, String> read,
            BiFunction<Draft, String, Change> write,
            boolean startsWithName) {
        try {
            own(element);
            String old = read.apply(draft());
            String name = startsWithName && element instanceof NamedElement named && named.getName() != null
                    ? Names.spell(named.getName())
                    : old;
            if (old.isEmpty() && hint.isEmpty() && !(element instanceof Region)) {
                return;
            }
            Optional<Point> at = view.drawing()
                    .flatMap(
                            shown -> shown.partsOf(element).stream().findFirst().map(shown.diagram()::labelPoint));
            labels.open(
                    at,
                    old,
                    old.startsWith(name) ? name.length() : old.length(),
                    hint,
                    text -> apply(draft -> write.apply(draft, text)));
        } catch (UsageException refusal) {
            refuse(refusal);
        }
    }

    /** So that a node can be put among the others without their moving. */
    private Change pinned(Draft draft) {
        return draft.move(spots(view.drawing()
                .map(shown -> new Arrangement(shown.diagram(), List.of()).positions(new Point(0, 0)))
                .orElse(Map.of())));
    }

    private Map<EObject, Spot> spots(Map<EObject, Point> positions) {
        return positions.entrySet().stream()
                .filter(entry -> isOwn(entry.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> spot(entry.getValue())));
    }

    private static Spot spot(Point point) {
        return new Spot(point.x(), point.y());
    }

    private boolean isOwn(EObject element) {
        return model().filter(model -> EcoreUtil.getRootContainer(element) == model.eContainer())
                .isPresent();
    }

    private EObject own(EObject element) {
        if (!isOwn(element)) {
            throw new UsageException("this is written in another file; change it there");
        }
        return element;
    }

    private Draft draft() {
        Draft draft = Draft.of(Snapshot.of(
                link.text(),
                link.file().orElseThrow(),
                file -> Buffers.text(file).value()));
        if (view.drawing().filter(shown -> !shown.text().equals(draft.text())).isPresent()) {
            throw new UsageException("the diagram is not that of the text; mend the text's errors first");
        }
        return draft;
    }

    /** @return what the edit made or changed, in the new drawing */
    private Optional<EObject> attempt(Function<Draft, Change> operation) {
        try {
            return apply(operation);
        } catch (UsageException refusal) {
            refuse(refusal);
            return Optional.empty();
        }
    }

    private void refuse(UsageException refusal) {
        view.say(Notice.warning("Not changed: " + refusal.getMessage()));
    }

    private Optional<EObject> apply(Function<Draft, Change> operation) {
        Draft draft = draft();
        Change change = operation.apply(draft);
        if (change.text().equals(draft.text())) {
            view.select(view.selected());
            return Optional.empty();
        }
        link.replace(draft.text(), change.edit());
        view.canvas().change(Viewport::hold);
        view.drawNow();
        Optional<EObject> subject = view.drawing()
                .flatMap(shown -> change.subjectIn(shown.document().contents()));
        subject.ifPresent(view::show);
        return subject;
    }
}
