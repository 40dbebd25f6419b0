package org.sojourn.picture.game;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.sojourn.control.Replay;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.compile.Tracker;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Insight;
import org.sojourn.engine.execution.Pilot;
import org.sojourn.engine.execution.Steering;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Highlight;
import org.sojourn.picture.notation.Mapping;
import org.sojourn.picture.notation.MappingByName;

/**
 * A run of a model that goes one firing at a time, and can go back. All enabling, timing and firing is the engine's.
 * Going back starts the run anew with the same random numbers, so the clocks return too.
 *
 * <p>A method that throws {@link ModelException} leaves the game as it was.
 */
public final class TokenGame {
    /** Going back takes as long as the history is, so that has an end. */
    public static final int LONGEST_HISTORY = 100_000;

    private static final int MOST_SILENT_FIRINGS = 10_000;

    /**
     * A firing that can be chosen.
     *
     * @param remaining how long its clock still runs, if it has one
     */
    public record Option(Move move, String name, List<String> parts, boolean inTurn, OptionalDouble remaining) {
        public int variant() {
            return move.variant().orElseThrow();
        }
    }

    /**
     * A firing that has been made.
     *
     * @param change the variables that it changed, with their new values
     * @param inTurn false if it was made although something else was due first
     */
    public record Firing(String name, List<String> parts, double time, String change, boolean inTurn) {}

    private final Program program;

    private final Wiring wiring;
    /** All moves, the silent ones too, and those that have been taken back. */
    private final List<Move> moves = new ArrayList<>();
    /** For each position, how many of the moves lead to it. */
    private final List<Integer> movesUpTo = new ArrayList<>();

    private final List<Firing> history = new ArrayList<>();
    private Mapping mapping;
    private long seed;
    private Execution run;
    private Steering steering;
    /** The state before the last move, and what the passing of time made of it before the firing. */
    private long[] departure;

    private long[] arrival;
    private int position;
    private List<Option> options;

    public TokenGame(Program program, Mapping mapping, long seed) {
        this.program = Tracker.tracked(program);
        this.mapping = mapping;
        this.wiring = new Wiring(this.program, List.of());
        reset(seed);
    }

    /** Stands at the start of a controlled run. Precondition: the mapping is for the replay's program. */
    public static TokenGame replaying(Replay replay, Mapping mapping) {
        TokenGame game = new TokenGame(replay.program(), mapping, replay.seed());
        game.load(replay.cues().stream()
                .map(cue -> new Move(
                        OptionalInt.of(cue.variant()), OptionalInt.empty(), OptionalInt.empty(), Optional.of(cue)))
                .toList());
        return game;
    }

    public Program program() {
        return program;
    }

    /** Goes on in another diagram of the same model, in which the firings so far have no parts. */
    public void showBy(Mapping other) {
        mapping = other;
        history.replaceAll(old -> new Firing(old.name(), List.of(), old.time(), old.change(), old.inTurn()));
        options = findOptions();
    }

    /** Forgets the history, and returns to the initial state. */
    public void reset(long newSeed) {
        seed = newSeed;
        play(List.of());
    }

    /** Makes a trace the history, and stands at its start; {@link #step} then goes through it. */
    public void load(List<Move> trace) {
        try {
            play(trace);
        } catch (ModelException e) {
            reset(seed);
            throw e;
        }
        goTo(0);
    }

    private void play(List<Move> trace) {
        moves.clear();
        movesUpTo.clear();
        history.clear();
        position = 0;
        replay(0);
        Deque<Move> plan = new ArrayDeque<>(trace);
        settle(plan, moves);
        movesUpTo.add(moves.size());
        options = findOptions();
        while (!plan.isEmpty()) {
            advance(plan);
        }
    }

    /** Makes the next firing of the history if some were taken back, and else one by chance. False if there is none. */
    public boolean step() {
        if (position < history.size()) {
            goTo(position + 1);
            return true;
        }
        if (options.isEmpty() || position >= LONGEST_HISTORY) {
            return false;
        }
        advance(new ArrayDeque<>(List.of(Move.BY_CHANCE)));
        return true;
    }

    /** The bindings and branches between which one of the present {@link #options} leaves the choice to chance; none if it has one way. */
    public List<Option> ways(Option option) {
        return new Ways(new Insight(run), steering, this::change).of(option, run.state());
    }

    /** Whether it is one of the present {@link #options}, or of their {@link #ways}. */
    public boolean offers(Option option) {
        return options.stream()
                .anyMatch(each -> each.equals(option)
                        || each.variant() == option.variant() && ways(each).contains(option));
    }

    /** Fires what the game {@link #offers}, in place of any firings that were taken back. */
    public void fire(Option option) {
        if (!offers(option)) {
            throw new IllegalArgumentException(option.name() + " cannot fire now");
        }
        advance(new ArrayDeque<>(List.of(option.move())));
    }

    /** Goes to the state after so many firings of the history. */
    public void goTo(int target) {
        Objects.checkIndex(target, history.size() + 1);
        if (target < position) {
            replay(movesUpTo.get(target));
        } else {
            moves.subList(movesUpTo.get(position), movesUpTo.get(target)).forEach(this::make);
        }
        position = target;
        options = findOptions();
    }

    private void replay(int count) {
        run = new Execution(wiring, new SplitMix64(seed));
        steering = new Steering(run);
        moves.subList(0, count).forEach(this::make);
    }

    /** Makes the first move of a plan, and the silent ones that follow it. */
    private void advance(Deque<Move> plan) {
        long[] before = run.state().clone();
        List<Move> made = new ArrayList<>(List.of(plan.poll()));
        Firing firing;
        try {
            boolean inTurn = isInTurn(made.get(0));
            int fired = make(made.get(0));
            Variant variant = program.variants().get(fired);
            String name = (program.isCrossing(fired) ? "" : mapping.name(variant)) + run.lastBinding(fired);
            settle(plan, made);
            firing = new Firing(name, mapping.parts(variant, before), run.time(), change(before, run.state()), inTurn);
            options = findOptions();
        } catch (ModelException e) {
            replay(movesUpTo.get(position));
            throw e;
        }
        moves.subList(movesUpTo.get(position), moves.size()).clear();
        movesUpTo.subList(position + 1, movesUpTo.size()).clear();
        history.subList(position, history.size()).clear();
        moves.addAll(made);
        movesUpTo.add(moves.size());
        history.add(firing);
        position++;
    }

    private boolean isInTurn(Move move) {
        return move.variant().isEmpty()
                || move.cue().isPresent()
                || options.stream()
                        .anyMatch(option -> option.move().variant().equals(move.variant())
                                && option.inTurn()
                                && move.binding().stream()
                                        .allMatch(binding -> steering.isNext(
                                                option.variant(),
                                                new Insight(run)
                                                        .bindings(option.variant())
                                                        .get(binding))));
    }

    /** Fires silent variants for as long as one is due: those of the plan, and else any. */
    private void settle(Deque<Move> plan, List<Move> made) {
        for (int count = 0; count < MOST_SILENT_FIRINGS; count++) {
            Move move;
            if (!plan.isEmpty()) {
                if (!isSilent(plan.peek().variant().orElseThrow())) {
                    return;
                }
                move = plan.poll();
            } else {
                List<Integer> due = steering.options().entrySet().stream()
                        .filter(option -> option.getValue() == Steering.Turn.IN_TURN)
                        .map(Map.Entry::getKey)
                        .toList();
                if (due.isEmpty() || !due.stream().allMatch(this::isSilent)) {
                    return;
                }
                move = Move.BY_CHANCE;
            }
            make(move);
            made.add(move);
        }
        throw program.subject()
                .error("the model keeps making inner steps while no time passes, in " + program.describe(run.state()));
    }

    private boolean isSilent(int variant) {
        return !program.isCrossing(variant)
                && mapping.isSilent(program.variants().get(variant));
    }

    private int make(Move move) {
        departure = run.state().clone();
        move.cue().ifPresent(new Pilot(steering)::follow);
        move.variant().stream()
                .filter(any -> move.cue().isEmpty())
                .forEach(chosen -> move.binding()
                        .ifPresentOrElse(binding -> steering.prepare(chosen, binding), () -> steering.prepare(chosen)));
        int variant = move.variant().orElseGet(run::next);
        if (variant < 0) {
            throw program.subject().error("nothing fires within a finite time, in " + program.describe(run.state()));
        }
        arrival = run.state().clone();
        move.effect().ifPresentOrElse(effect -> run.fire(variant, effect), () -> run.fire(variant));
        return variant;
    }

    private List<Option> findOptions() {
        List<Option> found = new ArrayList<>();
        steering.options().forEach((index, turn) -> {
            Variant variant = program.variants().get(index);
            found.add(new Option(
                    new Move(OptionalInt.of(index), OptionalInt.empty()),
                    program.isCrossing(index) ? "let the fluid flow" : mapping.name(variant),
                    mapping.parts(variant, run.state()),
                    turn == Steering.Turn.IN_TURN,
                    steering.remaining(index)));
        });
        return List.copyOf(found);
    }

    private String change(long[] before, long[] after) {
        return mapping.change(before, after)
                .orElseGet(() -> IntStream.range(0, program.variables().size())
                        .filter(slot -> before[slot] != after[slot]
                                && !program.variables().get(slot).internal())
                        .mapToObj(
                                slot -> program.variables().get(slot).subject().name() + " = "
                                        + MappingByName.content(
                                                program.variables().get(slot), after[slot]))
                        .collect(Collectors.joining(", ")));
    }

    /** What can be fired now; nothing in a deadlock. */
    public List<Option> options() {
        return options;
    }

    /** All firings, those beyond the {@link #position} too. */
    public List<Firing> history() {
        return Collections.unmodifiableList(history);
    }

    /** How many firings of the history have led to the present state. */
    public int position() {
        return position;
    }

    public double time() {
        return run.time();
    }

    /** The values of the tokens, by the names of the coloured places. */
    public Map<String, List<String>> tokens() {
        Map<String, List<String>> tokens = new LinkedHashMap<>();
        new Insight(run).tokens().forEach((place, lines) -> tokens.put(place.name(), lines));
        return tokens;
    }

    /** The present state, as it shows in the diagram. */
    public Decoration decoration() {
        Map<String, List<String>> tags = new HashMap<>();
        new Insight(run)
                .tokens()
                .forEach((place, lines) -> mapping.holders(place).forEach(part -> tags.put(part, lines)));
        return new Decoration(mapping.contents(run.state()), Map.of(), tags)
                .with(Highlight.ENABLED, parts(true))
                .with(Highlight.WAITING, parts(false))
                .with(
                        Highlight.FIRED,
                        position == 0 ? List.of() : history.get(position - 1).parts());
    }

    /** The state on the way to the last firing, with its levels a share of that way; empty if no level has moved. */
    public Optional<Decoration> approach(double share) {
        Set<Integer> levels = program.fluid().map(Fluid::levelSlots).orElse(Set.of());
        if (position == 0 || levels.stream().allMatch(slot -> departure[slot] == arrival[slot])) {
            return Optional.empty();
        }
        long[] state = departure.clone();
        levels.forEach(
                slot -> state[slot] = Double.doubleToLongBits((1 - share) * Double.longBitsToDouble(departure[slot])
                        + share * Double.longBitsToDouble(arrival[slot])));
        return Optional.of(new Decoration(mapping.contents(state), Map.of()));
    }

    private List<String> parts(boolean inTurn) {
        return options.stream()
                .filter(option -> option.inTurn() == inTurn)
                .flatMap(option -> option.parts().stream())
                .toList();
    }
}
