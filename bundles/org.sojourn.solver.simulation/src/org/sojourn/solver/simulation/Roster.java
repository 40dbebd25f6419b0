package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Crew;
import org.sojourn.solver.simulation.crew.Plan;

/**
 * Splits the work of one simulation into a fixed number of units, each with random numbers of its own. Results are only
 * read when all units have got equally far. So they depend on the seed, and not on the crew.
 */
final class Roster {
    private final Lab lab;
    private final Crew crew;
    private final JumpableUniformRandomProvider streams;
    private int units;

    Roster(Lab lab, Crew crew, long seed) {
        this.lab = lab;
        this.crew = crew;
        SplitMix64 seeder = new SplitMix64(seed);
        this.streams = new XoShiRo256PlusPlus(seeder.next(), seeder.next(), seeder.next(), seeder.next());
    }

    /** For a pilot run, which is made on the spot. */
    Walker pilot(Plan plan) {
        return new Walker(lab, lab.wiring(plan), List.of(newStream()));
    }

    Team team(Plan plan, int size, int streamsEach) {
        List<List<byte[]>> own = new ArrayList<>();
        IntStream.range(0, size).forEach(unit -> own.add(new ArrayList<>()));
        for (int i = 0; i < streamsEach * size; i++) {
            own.get(i % size).add(newStream());
        }
        List<Assignment.Recipe> recipes = IntStream.range(0, size)
                .mapToObj(unit -> new Assignment.Recipe(plan, own.get(unit), unit % BatchMeans.PARTS))
                .toList();
        units += size;
        return new Team(crew, units - size, recipes, lab.trace);
    }

    /** Each stream starts 2^128 numbers after the one before. */
    private byte[] newStream() {
        return ((RandomProviderDefaultState) ((RestorableUniformRandomProvider) streams.jump()).saveState()).getState();
    }

    static UniformRandomProvider stream(byte[] state) {
        XoShiRo256PlusPlus stream = new XoShiRo256PlusPlus(0, 0, 0, 0);
        stream.restoreState(new RandomProviderDefaultState(state));
        return stream;
    }
}
