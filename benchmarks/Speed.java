import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Times whole processes. The rows of a group run in turn, three times over, and each is set against the first.
 *
 * <p>Usage: {@code java Speed CLASSES [GROUP...]}.
 */
public final class Speed {
    private static final int REPEATS = 3;
    private static final String KANBAN = " examples/kanban.sdes --set N=";
    private static final String KINDS = " benchmarks/kinds.sdes --model ";
    private static final String EVENTS = "400000000";
    private static final String RING_EVENTS = "60000000";

    private record Work(String name, List<String> command, Map<String, String> environment) {}

    private Speed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, List<Work>> groups = groups(arguments[0]);
        List<String> asked = List.of(arguments).subList(1, arguments.length);
        for (String group : asked.isEmpty() ? groups.keySet() : asked) {
            if (!groups.containsKey(group)) {
                System.err.println("the groups are " + String.join(", ", groups.keySet()));
                System.exit(2);
            }
            measure(groups.get(group));
        }
    }

    private static Map<String, List<Work>> groups(String classes) {
        Map<String, List<Work>> groups = new LinkedHashMap<>();
        Work yardstick = yardstick("the yardstick, Kanban N = 5", classes, "solve", "5");
        groups.put(
                "solve",
                List.of(
                        yardstick,
                        sojourn("Kanban N = 5", "solve" + KANBAN + 5),
                        sojourn("M/M/1/K, from cold", "solve examples/mm1k.sdes"),
                        sojourn("Kanban N = 50, states", "states" + KANBAN + 50),
                        sojourn("FMS N = 6", "solve examples/fms.sdes --set N=6"),
                        sojourn("polling, 16 stations", "solve" + KINDS + "Polling"),
                        sojourn("tandem queue, 500 places each", "solve" + KINDS + "Tandem"),
                        sojourn("stiff plant", "solve" + KINDS + "Plant"),
                        sojourn("Kanban N = 4 at time 50", "solve" + KANBAN + "4 --at 50")));
        groups.put(
                "large",
                List.of(
                        yardstick,
                        new Work(
                                "Kanban N = 7, in a heap of 3.5 GB",
                                sojourn("", "solve" + KANBAN + 7).command,
                                Map.of("SOJOURN_JAVA_OPTS", "-Xmx3500m"))));
        String simulate = "simulate" + KANBAN + "5 --max-time 3600 --events " + EVENTS + " --threads ";
        groups.put(
                "simulate",
                List.of(
                        yardstick("the yardstick, 4e8 events", classes, "simulate", "5", EVENTS),
                        sojourn("Kanban N = 5, one thread", simulate + 1),
                        sojourn("Kanban N = 5, two threads", simulate + 2)));
        groups.put("exponential", rings("Exponential"));
        groups.put("general", rings("General"));
        String chain =
                "simulate examples/supply-chain.sdes --seed 1 --threads 1 --max-time 3600 --events 30000000 --set demand=";
        groups.put(
                "tokens",
                List.of(
                        sojourn("supply chain, 410 orders waiting, 3e7 events", chain + 1),
                        sojourn("supply chain, 4,100 orders waiting", chain + 10)));
        String rare = " --seed 1 --error 0.05";
        String deterministic = "solve benchmarks/deterministic.sdes --model ";
        groups.put(
                "others",
                List.of(
                        sojourn("deterministic delay: Line", deterministic + "Line"),
                        sojourn("deterministic delay: Tandem", deterministic + "Tandem"),
                        sojourn("deterministic delay: Maintained", deterministic + "Maintained"),
                        sojourn(
                                "RESTART, M/M/1/40, 4.5e-13 to 5%",
                                "simulate examples/mm1k.sdes --rare full --set K=40 --set lambda=0.5" + rare),
                        sojourn(
                                "RESTART, tandem, 9.7e-13 to 5%",
                                "simulate examples/tandem-overflow.sdes --rare overflow" + rare)));
        return groups;
    }

    private static List<Work> rings(String model) {
        String simulate =
                "simulate" + KINDS + model + " --threads 1 --max-time 3600 --events " + RING_EVENTS + " --set N=";
        return List.of(
                sojourn(model + " delays, 100 transitions, 6e7 events", simulate + 100),
                sojourn(model + " delays, 10,000 transitions", simulate + 10_000));
    }

    private static Work yardstick(String name, String classes, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-cp", classes, "KanbanByHand"));
        command.addAll(List.of(arguments));
        return new Work(name, command, Map.of());
    }

    private static Work sojourn(String name, String arguments) {
        return new Work(name, List.of((".build/command-line/sojourn " + arguments).split(" ")), Map.of());
    }

    private static void measure(List<Work> group) throws IOException, InterruptedException {
        Map<Work, List<Cost>> costs = new LinkedHashMap<>();
        for (int round = 0; round < REPEATS; round++) {
            for (Work work : group) {
                costs.computeIfAbsent(work, first -> new ArrayList<>()).add(Cost.of(work.command, work.environment));
            }
        }
        double unit = Cost.median(costs.get(group.get(0))).seconds();
        System.out.println("\n| work | seconds | MB | time, as a share of the first |\n|---|---|---|---|");
        costs.forEach((work, own) -> {
            Cost cost = Cost.median(own);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.0f | %.3f |%n",
                    work.name,
                    cost.seconds(),
                    cost.megabytes(),
                    cost.seconds() / unit);
        });
    }
}
