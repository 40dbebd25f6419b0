package org.sojourn.solver.fluid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;

/** The sites of a grid that can be reached from the initial state. */
public final class SiteGraph {
    public static final Site.Step START = new Site.Step(0, Site.Face.WITHIN, 1);

    private static final int MOST_SITES = 1_500_000;
    private static final int MOST_INSTANT_STEPS = 200_000;
    private static final int LOOPING = 1000;

    private final Lattice lattice;
    private final Span span = new Span();
    private final Surveyor surveyor;
    private final List<Site> sites = new ArrayList<>();
    private boolean passesStop;

    private SiteGraph(Lattice lattice) {
        this.lattice = lattice;
        this.surveyor = new Surveyor(lattice, span);
    }

    /** Empty if it has met a new landmark, so that the grid has to be laid anew. */
    public static Optional<SiteGraph> explore(Lattice lattice, Monitor monitor) {
        SiteGraph graph = new SiteGraph(lattice);
        Program program = lattice.problem().program();
        int version = lattice.landmarks().version();
        try {
            lattice.site(program.initialState(), lattice.locate(program.initialState()));
        } catch (ArithmeticException e) {
            throw new Faults(program).explain(e, program.initialState());
        }
        for (int index = 0;
                index < lattice.size() && version == lattice.landmarks().version();
                index++) {
            monitor.checkCancelled();
            if (index > MOST_SITES || (index & 0xFFFF) == 0xFFFF && !Memory.hasRoomFor(100L * index)) {
                throw program.subject()
                        .error("the grid for " + lattice.problem().part().names() + " has more than "
                                + Wording.count(index, "cell")
                                + " before it is fine enough to tell anything; use 'simulate'");
            }
            Site site = graph.surveyor.survey(index);
            graph.sites.add(site);
            graph.passesStop |= site.nature() == Site.Nature.IMMEDIATE && graph.surveyor.meetsStop();
        }
        return Optional.of(graph).filter(any -> version == lattice.landmarks().version());
    }

    public Lattice lattice() {
        return lattice;
    }

    public List<Site> sites() {
        return sites;
    }

    /** Whether the levels are bound to a line or a plane, which a grid would let them stray from. */
    public boolean isTied() {
        return span.isTied();
    }

    /** Whether the condition that is waited for holds somewhere where an immediate transition fires. */
    public boolean passesStop() {
        return passesStop;
    }

    /** The state in the middle of a site. */
    public long[] stateOf(int site) {
        surveyor.survey(site);
        return surveyor.state();
    }

    /** The indices of the variants that can fire at a site. */
    public int[] enabledAt(int site) {
        surveyor.survey(site);
        return surveyor.enabled();
    }

    /**
     * Follows a step through the sites where no time passes.
     *
     * @param impulses gets those that are earned on the way
     * @param ends is given each step's end, with its share of the rate
     */
    public void follow(Site.Step step, double[] impulses, Consumer<Site.Step> ends) {
        follow(step, Site::takesTime, impulses, ends);
    }

    /** The same, up to the first sites of some kind. */
    public void follow(Site.Step step, Predicate<Site> isEnd, double[] impulses, Consumer<Site.Step> ends) {
        if (isEnd.test(sites.get(step.target()))) {
            ends.accept(step);
            return;
        }
        Map<Site.Step, Double> open =
                new LinkedHashMap<>(Map.of(new Site.Step(step.target(), step.face(), 1), step.rate()));
        Set<Integer> late = new TreeSet<>();
        for (int taken = 0; !open.isEmpty(); taken++) {
            Site.Step here = open.keySet().iterator().next();
            double rate = open.remove(here);
            Site site = sites.get(here.target());
            if (isEnd.test(site)) {
                ends.accept(new Site.Step(here.target(), here.face(), rate));
            } else if (taken < LOOPING || rate > 1e-17 * step.rate()) {
                Arrays.setAll(impulses, column -> impulses[column] + rate * site.impulses()[column]);
                for (Site.Step next : site.steps()) {
                    Site.Face face = next.face() == Site.Face.WITHIN ? here.face() : next.face();
                    open.merge(new Site.Step(next.target(), face, 1), rate * next.rate(), Double::sum);
                }
                if (taken > MOST_INSTANT_STEPS && !late.add(here.target())) {
                    throw trap(late);
                }
            }
        }
    }

    private ModelException trap(Set<Integer> looping) {
        BitSet variants = new BitSet();
        looping.stream()
                .filter(site -> sites.get(site).nature() == Site.Nature.IMMEDIATE)
                .forEach(site -> IntStream.of(enabledAt(site)).forEach(variants::set));
        return new Faults(lattice.problem().program())
                .timelessTrap(
                        variants,
                        "can fire for ever, and time never passes",
                        stateOf(looping.iterator().next()));
    }
}
