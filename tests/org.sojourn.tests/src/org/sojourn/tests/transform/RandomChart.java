package org.sojourn.tests.transform;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The text of a valid statechart with exponential delays, in which no loop is free of time. */
final class RandomChart {
    private record State(String name, Area area, List<Area> regions, boolean works) {}

    /** A region; its owner is null at the top. */
    private record Area(String owner, Area outer, List<State> states, List<String> lines, List<String> finals) {
        Area top() {
            return outer == null ? this : outer.top();
        }
    }

    private final Random random;
    private final List<State> states = new ArrayList<>();
    private final List<Area> areas = new ArrayList<>();
    private final Map<Area, String> histories = new IdentityHashMap<>();
    private final List<String> transitions = new ArrayList<>();
    private int names;

    private RandomChart(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    static String text(long seed) {
        return new RandomChart(seed).chart();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private String fresh(String prefix) {
        return prefix + ++names;
    }

    private String delay() {
        return "exponential(rate = " + (1 + random.nextInt(6)) / 2.0 + ")";
    }

    private String chart() {
        List<Area> tops = new ArrayList<>(List.of(area(null, null, 0)));
        if (chance(0.3)) {
            tops.add(area(null, null, 2));
        }
        states.forEach(this::leave);
        StringBuilder text = new StringBuilder("statechart Random {\nvariable n: int from -1 to 1 = 0;\n");
        text.append("signal a every ").append(delay()).append("; signal b;\n");
        tops.forEach(top -> text.append(write(top)));
        transitions.forEach(line -> text.append("transition ").append(line).append(";\n"));
        states.forEach(state -> text.append("measure in%s = E{#%<s};\n".formatted(state.name)));
        return text.append("measure n = E{#n};\n}\n").toString();
    }

    private Area area(String owner, Area outer, int depth) {
        Area area = new Area(owner, outer, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        areas.add(area);
        for (int i = 0; i < 2; i++) {
            State state = new State(fresh("S"), area, new ArrayList<>(), chance(0.4));
            area.states.add(state);
            states.add(state);
            if (depth < 2 && states.size() < 5 && chance(0.6)) {
                for (int r = chance(0.5) ? 2 : 1; r > 0; r--) {
                    state.regions.add(area(state.name, area, depth + 1));
                }
            }
        }
        area.lines.add("initial " + area.states.get(0).name + (chance(0.1) ? effects(false) : "") + ";");
        if (owner != null && chance(0.6)) {
            area.finals.add(fresh("F"));
            area.lines.add("final " + area.finals.get(0) + ";");
        }
        if (owner != null && chance(0.5)) {
            histories.put(area, fresh("H"));
            area.lines.add((chance(0.5) ? "deep " : "") + "history " + histories.get(area) + ";");
        }
        return area;
    }

    private String write(Area area) {
        StringBuilder text = new StringBuilder("region {\n" + String.join("\n", area.lines) + "\n");
        for (State state : area.states) {
            text.append("state ").append(state.name).append(" {");
            text.append(behaviour("entry")).append(behaviour("exit"));
            text.append(state.works ? " do " + delay() + (chance(0.3) ? effects(true) : "") + ";" : "");
            state.regions.forEach(region -> text.append(write(region)));
            text.append("}\n");
        }
        return text.append("}\n").toString();
    }

    private String behaviour(String word) {
        return chance(0.15)
                ? " " + word + " " + delay() + (chance(0.5) ? effects(true) : "") + ";"
                : chance(0.15) ? " " + word + effects(false) + ";" : "";
    }

    /** Only what follows a delay may send, so that signals cannot chase each other for ever. */
    private String effects(boolean maySend) {
        return " then " + pick(List.of("n := min(1, #n + 1)", "n := -#n", "n := -1", "n := 1, n := #n - 1"))
                + (maySend && chance(0.7) ? ", send " + pick(List.of("a", "b", "b")) : "");
    }

    private String guard() {
        return " when " + pick(List.of("#n == 0", "#n != 1", "#n < 0", "#" + pick(states).name + " == 0"));
    }

    private void leave(State state) {
        boolean finishes = state.regions.stream().noneMatch(region -> region.finals.isEmpty());
        if (finishes) {
            boolean timed = state.regions.isEmpty() && (!state.works || chance(0.4));
            add(state, timed ? " after " + delay() : "", timed, chance(0.15));
        }
        for (int i = random.nextInt(3); i > 0 || !finishes; i--) {
            String trigger = pick(List.of(" on a", " on b", " on a, b", " timeout " + delay()));
            if (chance(0.2)) {
                transitions.add(state.name + trigger + (chance(0.3) ? guard() : "") + effects(false));
            } else if (chance(0.25) && (!state.regions.isEmpty() || !state.works)) {
                add(state, " after " + delay(), true, chance(0.3));
            } else {
                add(
                        state,
                        trigger + (chance(0.2) ? " after " + delay() : "") + " weight " + (1 + random.nextInt(3)),
                        false,
                        chance(0.3));
            }
            finishes = true;
        }
        if (state.regions.size() > 1 && chance(0.6)) {
            String join = fresh("Join");
            state.area.lines.add("join " + join + ";");
            List<State> joined =
                    state.regions.stream().map(region -> pick(region.states)).toList();
            joined.forEach(each -> transitions.add(each.name + " -> " + join));
            transitions.add(join + " -> " + vertex(state.area) + (joined.get(0).works ? "" : " after " + delay()));
        }
    }

    private void add(State source, String clauses, boolean maySend, boolean guarded) {
        transitions.add(source.name + " -> " + target(source) + clauses + (guarded ? guard() : "")
                + (chance(0.3) ? effects(maySend) : ""));
    }

    /** Mostly the given region, and else any that a transition from there can reach. */
    private Area near(Area area) {
        return chance(0.55)
                ? area
                : pick(areas.stream().filter(other -> other.top() == area.top()).toList());
    }

    private String vertex(Area from) {
        Area area = near(from);
        State state = pick(area.states);
        if (state.regions.size() > 1 && chance(0.5)) {
            String fork = fresh("Fork");
            area.lines.add("fork " + fork + ";");
            state.regions.forEach(region -> transitions.add(fork + " -> " + pick(region.states).name));
            return fork;
        }
        Area remembering = state.regions.isEmpty() ? area : pick(state.regions);
        return histories.containsKey(remembering) && chance(0.5) ? histories.get(remembering) : state.name;
    }

    private String target(State source) {
        if (!source.area.finals.isEmpty() && chance(0.3)) {
            return source.area.finals.get(0);
        } else if (chance(0.7)) {
            return vertex(source.area);
        }
        String branch = fresh("B");
        Area area = near(source.area);
        area.lines.add(pick(List.of("choice ", "junction ")) + branch + ";");
        transitions.add(
                branch + " -> " + vertex(area) + guard() + " weight 3" + (chance(0.3) ? " after " + delay() : ""));
        transitions.add(branch + " -> " + vertex(area) + pick(List.of("", " else", guard()))
                + (chance(0.3) ? effects(false) : ""));
        return branch;
    }
}
