package org.sojourn.tests.solver.structural;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.Checks.assertSays;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.sojourn.api.Result;

/** Invariants, siphons, traps and conflicts, against the book and against trying every subset. */
class StructureTest {
    private static final String CONFUSED = """
            place A = 1; place B = 1; place C; place X; place Y;
            transition near: A -> X;
            transition far: A, C -> Y;
            """;

    private static List<JsonObject> rows(Result result, String table) {
        return JsonParser.parseString(result.toJson()).getAsJsonObject().getAsJsonArray(table).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static List<String> column(Result result, String table, String column) {
        return rows(result, table).stream()
                .map(row -> row.get(column).toString().replace("\"", ""))
                .toList();
    }

    @Test
    void theBooksNetHasItsSemiflows() {
        Result result = example("batch").run("structure");
        assertEquals(List.of("{P1:1,P2:1,P3:1,P4:1}"), column(result, "placeSemiflows", "places"));
        assertEquals(List.of("3"), column(result, "placeSemiflows", "tokens"));
        assertEquals(
                List.of("{T1:2,T2:2,T4:1}", "{T1:1,T3:1,T5:1}"), column(result, "transitionSemiflows", "transitions"));
        assertEquals(List.of("[T2,T3]"), column(result, "conflictSets", "transitions"));
        assertEquals(List.of("free"), column(result, "conflictSets", "choice"));
    }

    @Test
    void weightsOutgrowLongIntegers() {
        String chain = IntStream.range(0, 4)
                .mapToObj(i -> "place P" + (i + 1) + "; transition t" + i + ": P" + i + " -> P" + (i + 1)
                        + "[1000000] after 1;")
                .collect(Collectors.joining());
        Result result = net("place P0 = 1;" + chain).run("structure");
        assertEquals(List.of("1" + "0".repeat(24)), column(result, "placeSemiflows", "tokens"));
    }

    @Test
    void boundsComeFromFlowsCapacitiesAndInhibitors() {
        Result result = net("""
                place Stock = 7; place Pairs; place Room capacity 4; place Gate; place Heap; place Bin;
                transition pair: Stock[2] -> Pairs after 1;
                transition drop: Pairs -> after 1;
                transition enter: -> Room after 1;
                transition pass: -> Gate[2] unless Gate[3] after 1;
                transition pile: -> Heap after 1;
                transition sweep: Stock[#Stock] -> Bin[#Stock] after 1;
                """).run("structure");
        assertEquals(List.of("7", "3", "4", "4", "Infinity", "7"), column(result, "bounds", "bound"));
        assertSays("no bound for these.*: Heap", result);
    }

    @Test
    void aFlushKeepsItsInvariant() {
        Result result = net("""
                place A = 5; place B;
                transition one: A -> B after 1;
                transition all: B[#B] -> A[#B] after 3;
                """).run("structure");
        assertEquals(List.of("{A:1,B:1}"), column(result, "placeSemiflows", "places"));
        assertSays("depend on the marking.*: all", result);
    }

    @Test
    void toolsTakenInOppositeOrdersLeaveASiphonThatMayEmpty() {
        Result result = example("shared-tools").run("structure");
        assertEquals(
                List.of("[Drill,Saw,AnnHasBoth,BobHasBoth]"),
                rows(result, "siphons").stream()
                        .filter(row -> row.get("state").getAsString().equals("may empty"))
                        .map(row -> row.get("places").toString().replace("\"", ""))
                        .toList());
    }

    @Test
    void confusionIsShownWithItsMarking() {
        Result result = net(CONFUSED + "transition feed: B -> C;").run("structure");
        assertSays("confusion: in \\{A = 1, B = 1}.*'feed' and 'near'.*enable 'far'", result);
    }

    @Test
    void thereIsNoConfusionWhereTheOrderIsSettledOrCannotArise() {
        for (String rest : List.of(
                "transition feed: B -> C priority 2;",
                "transition feed: B -> C after 1;",
                "place D; transition wait: B -> D after 1; transition feed: D -> C;")) {
            assertEquals(List.of(), rows(net(CONFUSED + rest).run("structure"), "confusion"), rest);
        }
    }

    @Test
    void aConflictThroughAHigherPriorityJoinsASet() {
        Result result = net("""
                place A = 1; place B = 1; place C; place X;
                transition start: B -> C;
                transition snatch: A, C -> priority 2;
                transition use: A -> X;
                """).run("structure");
        assertEquals(List.of("[start,use]", "[snatch]"), column(result, "conflictSets", "transitions"));
    }

    @Test
    void theLimitStopsAnExplosion() {
        String ring = IntStream.range(0, 40)
                .mapToObj(i -> String.format(
                        "place A%1$d = 1; place B%1$d = 1; transition t%1$d: A%1$d, B%1$d -> A%2$d, B%2$d after 1;",
                        i, (i + 1) % 40))
                .collect(Collectors.joining());
        Result result = net(ring).withOption("limit", 50).run("structure");
        assertSays("place semiflows, siphons, traps stopped at its limit", result);
        assertEquals(
                List.of("40"),
                column(result, "bounds", "bound").stream().distinct().toList());
    }

    @Test
    void randomNetsAgreeWithEverySubset() {
        Random random = new Random(11);
        int places = 7;
        for (int round = 0; round < 25; round++) {
            int[][] pre = new int[5][places];
            int[][] post = new int[5][places];
            StringBuilder text = new StringBuilder();
            IntStream.range(0, places).forEach(p -> text.append("place P" + p + ";"));
            for (int t = 0; t < pre.length; t++) {
                text.append("transition t" + t + ": " + arcs(pre[t], random) + " -> " + arcs(post[t], random)
                        + " after 1;");
            }
            Result result = net(text.toString()).run("structure");
            assertEquals(minimal(places, set -> isClosed(set, post, pre)), sets(result, "siphons"), text::toString);
            assertEquals(minimal(places, set -> isClosed(set, pre, post)), sets(result, "traps"), text::toString);
            assertEquals(
                    minimal(places, set -> carriesSemiflow(set, pre, post)),
                    sets(result, "placeSemiflows"),
                    text::toString);
        }
    }

    private static String arcs(int[] multiplicities, Random random) {
        random.ints(2, 0, multiplicities.length).forEach(p -> multiplicities[p]++);
        return IntStream.range(0, multiplicities.length)
                .filter(p -> multiplicities[p] > 0)
                .mapToObj(p -> "P" + p + "[" + multiplicities[p] + "]")
                .collect(Collectors.joining(", "));
    }

    private static Set<Integer> sets(Result result, String table) {
        List<Integer> sets = column(result, table, "places").stream()
                .map(names -> Pattern.compile("P(\\d)")
                        .matcher(names)
                        .results()
                        .mapToInt(name -> 1 << Integer.parseInt(name.group(1)))
                        .sum())
                .toList();
        assertEquals(sets.size(), Set.copyOf(sets).size());
        return Set.copyOf(sets);
    }

    private static Set<Integer> minimal(int places, IntPredicate property) {
        List<Integer> all =
                IntStream.range(1, 1 << places).filter(property).boxed().toList();
        return all.stream()
                .filter(set -> all.stream().noneMatch(other -> !other.equals(set) && (other & ~set) == 0))
                .collect(Collectors.toSet());
    }

    private static int[] members(int set) {
        return BitSet.valueOf(new long[] {set}).stream().toArray();
    }

    private static boolean isClosed(int set, int[][] touching, int[][] answering) {
        return IntStream.range(0, touching.length)
                .allMatch(t -> IntStream.of(members(set)).allMatch(p -> touching[t][p] == 0)
                        || IntStream.of(members(set)).anyMatch(p -> answering[t][p] > 0));
    }

    /** Whether the flows on these places are one line, with all weights of one sign. */
    private static boolean carriesSemiflow(int set, int[][] pre, int[][] post) {
        int[] places = members(set);
        double[][] flow = new double[pre[0].length][places.length];
        for (int t = 0; t < pre.length; t++) {
            for (int i = 0; i < places.length; i++) {
                flow[t][i] = post[t][places[i]] - pre[t][places[i]];
            }
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(flow));
        double[] weights = parts.getV().getColumn(places.length - 1);
        return DoubleStream.of(parts.getSingularValues())
                                .filter(value -> value < 1e-9)
                                .count()
                        == 1
                && DoubleStream.of(weights).allMatch(weight -> weight * weights[0] > 1e-9);
    }
}
