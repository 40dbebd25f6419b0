package org.sojourn.solver.timewarp.partition;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variant;

/** A program as atomic units and the routes between them. It depends on the program alone, and never changes. */
public final class Partition {
    /** The processes of one machine ask for the same one, and share its code. */
    private static WeakReference<Partition> latest = new WeakReference<>(null);

    private final Footprints footprints;
    private final List<Plan> plans;
    private final List<Route> routes;
    private final Outcome[] outcomes;

    /** By variant and effect. */
    private final Outcome[][] outcomesOf;

    private final Program code;

    private Partition(Program program) {
        footprints = new Footprints(program);
        Regions regions = new Regions(footprints);
        Code terms = new Code();
        long[] priorities = program.variants().stream()
                .mapToLong(Variant::priority)
                .distinct()
                .sorted()
                .toArray();
        List<Planner> planners = regions.all.stream()
                .map(region -> new Planner(footprints, region, terms))
                .toList();
        plans = planners.stream().map(planner -> planner.plan(priorities)).toList();
        Router router = new Router(footprints, regions, planners);
        routes = router.routes;
        outcomes = router.outcomes;
        outcomesOf = program.variants().stream()
                .map(variant -> variant.effects().stream()
                        .map(effect -> outcomes[effect.index()])
                        .toArray(Outcome[]::new))
                .toArray(Outcome[][]::new);
        code = terms.link(program.subject());
    }

    /** Precondition: the program is discrete, and no reward reads whether it is dead. */
    public static synchronized Partition of(Program program) {
        Partition partition = latest.get();
        if (partition == null || partition.program() != program) {
            partition = new Partition(program);
            latest = new WeakReference<>(partition);
        }
        return partition;
    }

    public Program program() {
        return footprints.program;
    }

    public List<Plan> plans() {
        return plans;
    }

    public Route route(int index) {
        return routes.get(index);
    }

    public Outcome outcome(int effect) {
        return outcomes[effect];
    }

    /** In the order of its effects. */
    public Outcome[] outcomes(Plan.Activity activity) {
        return outcomesOf[activity.origin()];
    }

    /** For the terms of all plans. */
    public Kernel kernel() {
        return code.kernel();
    }

    /** Slots that are enough for any unit. */
    public long[] newState() {
        return code.initialState();
    }

    /** A unit as a program of its own, to draw its delays and to explain its faults. */
    public Program alone(Plan plan) {
        return Code.program(
                code.subject(),
                plan.variables(),
                Stream.of(plan.activities()).map(Plan.Activity::variant).toList(),
                code.dependencies(),
                kernel());
    }

    /** A variant with the tokens that it has bound, as in {@code serve(x = 1)}. */
    public String describe(int variant, long[] binding) {
        return program().variants().get(variant).name()
                + footprints
                        .rule(variant)
                        .map(rule -> rule.takes().stream()
                                .map(take -> take.name() + " = "
                                        + program()
                                                .coloring()
                                                .orElseThrow()
                                                .bags()
                                                .get(take.bag())
                                                .text()
                                                .apply(Tuple.read(
                                                        binding,
                                                        take.firstSlot() - Footprints.firstSlot(rule),
                                                        Footprints.width(rule, take))))
                                .distinct()
                                .sorted()
                                .collect(Collectors.joining(", ", "(", ")")))
                        .orElse("");
    }
}
