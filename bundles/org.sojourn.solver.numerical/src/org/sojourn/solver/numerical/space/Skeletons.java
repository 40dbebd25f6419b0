package org.sojourn.solver.numerical.space;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.solver.numerical.phases.Expansion;

/** The state spaces that the points of one sweep or search share. Each is kept while a point has use for it. */
public final class Skeletons {
    private final Map<Topology, WeakReference<Shared>> known = new HashMap<>();
    private final AtomicInteger explorations = new AtomicInteger();
    private Optional<Shared> latest = Optional.empty();

    /** The state space of one topology. Whoever needs it first explores it, while the others wait. */
    public final class Shared {
        private Optional<Skeleton> skeleton = Optional.empty();

        /** There are known to be more states than this. */
        private long exceeded;

        /** Nothing if there are more states than that. */
        public Optional<MarkovSpace> spaceUpTo(long most, Expansion expansion, Monitor monitor) {
            Optional<Skeleton> common;
            synchronized (this) {
                if (skeleton.isEmpty() && most > exceeded) {
                    Optional<MarkovSpace> explored = explore(most, expansion, monitor);
                    exceeded = explored.isEmpty() ? most : exceeded;
                    skeleton = explored.flatMap(space -> Skeleton.of(space, monitor));
                    if (skeleton.isEmpty()) {
                        return explored;
                    }
                }
                common = skeleton.filter(known -> known.size() <= most);
            }
            // A point with other arcs goes by way of a skeleton too, so that its last digits do not depend on who came
            // first.
            return common.flatMap(known -> rated(known, expansion, monitor)
                    .or(() -> explore(most, expansion, monitor)
                            .map(explored -> Skeleton.of(explored, monitor)
                                    .flatMap(own -> rated(own, expansion, monitor))
                                    .orElse(explored))));
        }
    }

    public synchronized Shared of(Topology topology) {
        known.values().removeIf(reference -> reference.refersTo(null));
        latest =
                Optional.ofNullable(known.get(topology)).map(WeakReference::get).or(() -> Optional.of(new Shared()));
        known.put(topology, new WeakReference<>(latest.orElseThrow()));
        return latest.orElseThrow();
    }

    /** How many state spaces have been searched for. */
    public int explorations() {
        return explorations.get();
    }

    private Optional<MarkovSpace> explore(long most, Expansion expansion, Monitor monitor) {
        explorations.incrementAndGet();
        return MarkovSpace.exploreUpTo(most, expansion, monitor)
                .filter(space -> space.chain().size() <= most);
    }

    private static Optional<MarkovSpace> rated(Skeleton skeleton, Expansion expansion, Monitor monitor) {
        return skeleton.rates(expansion.program(), monitor).map(rates -> skeleton.space(expansion, rates));
    }
}
