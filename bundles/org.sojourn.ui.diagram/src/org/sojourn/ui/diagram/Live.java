package org.sojourn.ui.diagram;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.sojourn.control.Snapshot;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Highlight;
import org.sojourn.picture.notation.Mapping;

/**
 * Shows a running controller's state in the diagrams of its model. An instance serves one view; the static part is the
 * run, of which there is one at a time. All but {@link #settings} is for the UI thread.
 */
public final class Live {
    private static final List<Live> ALL = new ArrayList<>();
    private static volatile Optional<Original> running = Optional.empty();
    private static volatile Optional<Original> replayed = Optional.empty();
    private static Optional<Snapshot> present = Optional.empty();

    private final Runnable changed;
    private Optional<Drawing> drawing = Optional.empty();
    private Optional<Mapping> mapping = Optional.empty();

    Live(Runnable changed) {
        this.changed = changed;
        ALL.add(this);
    }

    void dispose() {
        ALL.remove(this);
        replayed = Optional.empty();
    }

    /** Brings up the model and its diagram. */
    public static void begin(Original original, IWorkbenchPage page) {
        running = Optional.of(original);
        replayed = Optional.empty();
        present = Optional.empty();
        ALL.forEach(each -> each.drawing = Optional.empty());
        view(page).ifPresent(view -> view.turnTo(original, false));
    }

    public static void show(Snapshot snapshot) {
        if (present.filter(shown -> shown == snapshot).isEmpty()) {
            present = Optional.of(snapshot);
            ALL.forEach(each -> each.changed.run());
        }
    }

    public static void end(Original original) {
        if (running.filter(own -> own == original).isPresent()) {
            running = Optional.empty();
            present = Optional.empty();
            ALL.forEach(each -> each.changed.run());
        }
    }

    /** Goes through a run's log in the token game. */
    public static void replay(Path log, IWorkbenchPage page) {
        view(page).ifPresent(view -> view.replays().open(log));
    }

    /** @param original empty when the replay is over */
    static void replaying(Optional<Original> original) {
        replayed = original;
    }

    private static Optional<DiagramView> view(IWorkbenchPage page) {
        try {
            return Optional.of((DiagramView) page.showView(DiagramView.ID, null, IWorkbenchPage.VIEW_VISIBLE));
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
            return Optional.empty();
        }
    }

    /** The parameters of a model that is being controlled or replayed. */
    static Optional<Map<String, String>> settings(Path file, String model) {
        return Stream.concat(replayed.stream(), running.stream())
                .filter(original -> original.isIn(file, model))
                .findFirst()
                .map(Original::settings);
    }

    Optional<Decoration> decoration(Drawing shown) {
        if (present.isPresent() && drawing.filter(known -> known == shown).isEmpty()) {
            drawing = Optional.of(shown);
            mapping = running.filter(original -> original.isDrawnBy(shown))
                    .map(any -> shown.notation().mapping(present.orElseThrow().program()));
        }
        return present.flatMap(now -> mapping.map(by -> decoration(now, by)));
    }

    private static Decoration decoration(Snapshot now, Mapping by) {
        Map<String, List<String>> tags = new HashMap<>();
        now.tokens().forEach((place, lines) -> by.holders(place).forEach(part -> tags.put(part, lines)));
        return new Decoration(by.contents(now.state()), Map.of(), tags)
                .with(Highlight.ENABLED, parts(now.running(), now, by))
                .with(Highlight.FIRED, parts(now.fired(), now, by));
    }

    private static List<String> parts(List<Integer> variants, Snapshot now, Mapping by) {
        return variants.stream()
                .flatMap(variant -> by.parts(now.program().variants().get(variant), now.state()).stream())
                .toList();
    }

    Optional<Notice> notice(Drawing shown) {
        return running.filter(original -> present.isPresent()
                        && original.isIn(shown.document().file(), shown.model().getName()))
                .map(original -> decoration(shown).isPresent()
                        ? Notice.plain("Live: the state of the running controller")
                        : Notice.warning("Not live: the controller runs the text as it was when it started"));
    }
}
