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

        public MarkovSpace space(Expansion expansion, Monitor monitor) {
            Optional<Skeleton> common;
            synchronized (this) {
                if (skeleton.isEmpty()) {
                    MarkovSpace explored = explore(expansion, monitor);
                    skeleton = Skeleton.of(explored, monitor);
                    if (skeleton.isEmpty()) {
                        return explored;
                    }
                }
                common = skeleton;
            }
            return rated(common, expansion, monitor).orElseGet(() -> {
                // It too goes by way of a skeleton, so that its last digits do not depend on who came first.
                MarkovSpace explored = explore(expansion, monitor);
                return rated(Skeleton.of(explored, monitor), expansion, monitor).orElse(explored);
            });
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

    private MarkovSpace explore(Expansion expansion, Monitor monitor) {
        explorations.incrementAndGet();
        return MarkovSpace.explore(expansion, monitor);
    }

    private static Optional<MarkovSpace> rated(Optional<Skeleton> skeleton, Expansion expansion, Monitor monitor) {
        return skeleton.flatMap(
                own -> own.rates(expansion.program(), monitor).map(rates -> own.space(expansion, rates)));
    }
}
