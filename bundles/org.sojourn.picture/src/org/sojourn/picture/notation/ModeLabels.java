package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Arcs;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Figures;

/** What a diagram says of the modes of a transition, since their arcs cannot be drawn apart (Zimmermann 2008, Sect. 6.5.1). */
final class ModeLabels {
    private static final int MOST_LISTED = 4;

    private final Transition transition;
    private final List<Mode> modes;
    private final Modes all;

    ModeLabels(Modes all, Transition transition) {
        this.all = all;
        this.transition = transition;
        this.modes = all.of(transition);
    }

    /** A line for each mode that has clauses of its own. */
    List<Caption> captions() {
        List<String> lines = new ArrayList<>();
        all.merged(transition).forEach((mode, whole) -> {
            String clauses =
                    Labels.captions(mode).stream().skip(1).map(Caption::text).collect(Collectors.joining(", "));
            if (!clauses.isEmpty()) {
                lines.add(whole.getName() + ": " + clauses);
            }
        });
        return shortened(lines);
    }

    /** The bar that all modes have, or else that of a general delay. */
    Figures.Bar bar() {
        List<Figures.Bar> bars = modes.stream()
                .map(mode -> Labels.bar(mode.getDelay() == null ? transition : mode))
                .distinct()
                .toList();
        return bars.isEmpty() ? Labels.bar(transition) : bars.size() == 1 ? bars.get(0) : Figures.Bar.GENERAL;
    }

    /** The arcs of a kind to draw, with their inscriptions. One arc stands for all that the modes have at a place. */
    Map<Arc, List<Caption>> arcs(Function<Transition, List<Arc>> kind, Function<Arc, List<Caption>> inscription) {
        Map<Place, List<Arc>> ways = modes.stream()
                .flatMap(mode -> kind.apply(mode).stream())
                .collect(Collectors.groupingBy(Arc::getPlace, LinkedHashMap::new, Collectors.toList()));
        Function<List<Arc>, List<Caption>> joint = parallel -> shortened(parallel.stream()
                .flatMap(arc -> inscription.apply(arc).stream())
                .map(Caption::text)
                .distinct()
                .toList());
        Map<Arc, List<Caption>> arcs = new LinkedHashMap<>();
        for (Arc arc : kind.apply(transition)) {
            arcs.put(
                    arc,
                    Arcs.isOpen(arc) && ways.containsKey(arc.getPlace())
                            ? joint.apply(ways.remove(arc.getPlace()))
                            : inscription.apply(arc));
        }
        ways.values().forEach(parallel -> arcs.put(parallel.get(0), joint.apply(parallel)));
        return arcs;
    }

    private static List<Caption> shortened(List<String> lines) {
        Stream<String> shown = lines.size() <= MOST_LISTED
                ? lines.stream()
                : Stream.concat(
                        lines.stream().limit(MOST_LISTED - 1),
                        Stream.of("and " + (lines.size() - MOST_LISTED + 1) + " more"));
        return shown.map(Caption::detail).toList();
    }
}
