package org.sojourn.solver.structural.net;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;

/**
 * The minimal vectors y ≥ 0 with y · A = 0, in exact integers. This is the Farkas algorithm (Zimmermann 2008, Sect.
 * 10.2.1, gives the definitions): it clears one column after the other by pairing rows of opposite signs, and pairs only
 * rows whose joint support holds no third one. It takes the column that adds the fewest rows first.
 *
 * @param complete false if a limit has stopped it; those that are listed are minimal all the same
 */
public record Semiflows(List<SortedMap<Integer, BigInteger>> vectors, boolean complete) {
    private static final long COMPARISONS_PER_ROW = 200_000;

    private record Row(SortedMap<Integer, BigInteger> weights, BitSet support, Map<Integer, BigInteger> rest) {}

    /** Of the places. An arc that depends on the marking must leave the sum alone, whatever its multiplicity. */
    public static Semiflows ofPlaces(PetriNet net, long limit, Monitor monitor) {
        List<Map<Integer, BigInteger>> rows = Stream.<Map<Integer, BigInteger>>generate(HashMap::new)
                .limit(net.places().size())
                .toList();
        List<Map<Integer, Long>> columns = net.firings().stream()
                .flatMap(firing -> Stream.concat(
                        Stream.of(firing.change()), firing.varying().stream().map(Firing.Varying::change)))
                .toList();
        IntStream.range(0, columns.size())
                .forEach(column -> columns.get(column)
                        .forEach((place, tokens) -> rows.get(place).put(column, BigInteger.valueOf(tokens))));
        return of(rows, limit, monitor);
    }

    /** Of the given firings, by their positions. */
    public static Semiflows ofFirings(List<Firing> firings, long limit, Monitor monitor) {
        return of(
                firings.stream()
                        .map(firing -> firing.change().entrySet().stream()
                                .collect(
                                        Collectors.toMap(Map.Entry::getKey, arc -> BigInteger.valueOf(arc.getValue()))))
                        .toList(),
                limit,
                monitor);
    }

    /**
     * @param matrix its rows, without their zeros
     * @param limit how many rows it may hold beyond those of the matrix
     */
    public static Semiflows of(List<Map<Integer, BigInteger>> matrix, long limit, Monitor monitor) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < matrix.size(); i++) {
            BitSet support = new BitSet();
            support.set(i);
            rows.add(new Row(new TreeMap<>(Map.of(i, BigInteger.ONE)), support, matrix.get(i)));
        }
        double most = (double) limit + matrix.size();
        double comparisons = most * COMPARISONS_PER_ROW;
        for (int column = cheapest(rows); column >= 0; column = cheapest(rows)) {
            List<Row> next = having(rows, column, 0);
            List<Row> negatives = having(rows, column, -1);
            for (Row positive : having(rows, column, 1)) {
                monitor.checkCancelled();
                for (Row negative : negatives) {
                    BitSet joint = (BitSet) positive.support.clone();
                    joint.or(negative.support);
                    int third = third(rows, positive, negative, joint);
                    if (third == rows.size()) {
                        next.add(cancel(positive, negative, column, joint));
                    }
                    comparisons -= third + 1;
                    if (next.size() > most || comparisons < 0) {
                        return finished(next, false);
                    }
                }
            }
            rows = next;
        }
        return finished(rows, true);
    }

    private static Semiflows finished(List<Row> rows, boolean complete) {
        return new Semiflows(
                rows.stream()
                        .filter(row -> row.rest.isEmpty())
                        .sorted(Comparator.comparing(row -> row.support.stream().toArray(), Arrays::compare))
                        .map(Row::weights)
                        .toList(),
                complete);
    }

    private static List<Row> having(List<Row> rows, int column, int sign) {
        return rows.stream()
                .filter(row -> row.rest.getOrDefault(column, BigInteger.ZERO).signum() == sign)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** -1 if all columns are clear. */
    private static int cheapest(List<Row> rows) {
        Map<Integer, long[]> signs = new HashMap<>();
        rows.forEach(row -> row.rest.forEach(
                (column, entry) -> signs.computeIfAbsent(column, key -> new long[2])[entry.signum() > 0 ? 0 : 1]++));
        return signs.entrySet().stream()
                .min(Comparator.comparingLong(count -> (count.getValue()[0] - 1) * (count.getValue()[1] - 1)))
                .map(Map.Entry::getKey)
                .orElse(-1);
    }

    /** The position of another row within the joint support of two, or the number of rows. */
    private static int third(List<Row> rows, Row a, Row b, BitSet joint) {
        BitSet outside = new BitSet();
        outside.set(0, joint.length());
        outside.andNot(joint);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.support.length() <= joint.length() && !row.support.intersects(outside) && row != a && row != b) {
                return i;
            }
        }
        return rows.size();
    }

    private static Row cancel(Row positive, Row negative, int column, BitSet joint) {
        BigInteger ofPositive = negative.rest.get(column).negate();
        BigInteger ofNegative = positive.rest.get(column);
        SortedMap<Integer, BigInteger> weights = sum(positive.weights, ofPositive, negative.weights, ofNegative);
        Map<Integer, BigInteger> rest = sum(positive.rest, ofPositive, negative.rest, ofNegative);
        BigInteger common = weights.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        weights.replaceAll((index, entry) -> entry.divide(common));
        rest.replaceAll((index, entry) -> entry.divide(common));
        return new Row(weights, joint, rest);
    }

    private static SortedMap<Integer, BigInteger> sum(
            Map<Integer, BigInteger> a, BigInteger timesA, Map<Integer, BigInteger> b, BigInteger timesB) {
        SortedMap<Integer, BigInteger> sum = new TreeMap<>();
        a.forEach((index, entry) -> sum.put(index, entry.multiply(timesA)));
        b.forEach((index, entry) -> sum.merge(index, entry.multiply(timesB), BigInteger::add));
        sum.values().removeIf(entry -> entry.signum() == 0);
        return sum;
    }

    /** The positions that some vector has a weight for. */
    public BitSet covered() {
        BitSet covered = new BitSet();
        vectors.forEach(vector -> vector.keySet().forEach(covered::set));
        return covered;
    }
}
