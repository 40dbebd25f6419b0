import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The Kanban net of examples/kanban.sdes, written out by hand for one thread: the yardstick
 * for what the JVM can do with no modelling tool in between.
 *
 * <p>Usage: {@code java KanbanByHand.java solve N} or {@code java KanbanByHand.java simulate N EVENTS}.
 * A marking is a long with four bits per place, so N is at most 15.
 */
public final class KanbanByHand {
    private static final double[] RATE = {1, .4, .5, .9, .84, .98, .91, .77, .36, .42, .39, .33, .3, .3, .3, .3};
    /** Place 4c is cell c's cards, followed by its work, rework and done places. */
    private static final int[][] IN = {
        {0}, {3, 4, 8}, {7, 11, 12}, {15}, {1}, {5}, {9}, {13}, {1}, {5}, {9}, {13}, {2}, {6}, {10}, {14}
    };

    private static final int[][] OUT = {
        {1}, {0, 5, 9}, {4, 8, 13}, {12}, {3}, {7}, {11}, {15}, {2}, {6}, {10}, {14}, {1}, {5}, {9}, {13}
    };
    private static final long[] NEEDS =
            Arrays.stream(IN).mapToLong(KanbanByHand::bits).toArray();
    private static final long[] GIVES =
            Arrays.stream(OUT).mapToLong(KanbanByHand::bits).toArray();

    private KanbanByHand() {}

    public static void main(String[] args) {
        long initial = Integer.parseInt(args[1]) * bits(new int[] {0, 4, 8, 12});
        if (args[0].equals("solve")) {
            solve(initial);
        } else {
            simulate(initial, (long) Double.parseDouble(args[2]));
        }
    }

    private static long bits(int[] places) {
        return Arrays.stream(places).mapToLong(p -> 1L << 4 * p).sum();
    }

    private static long occupied(long marking) {
        return marking | marking >>> 1 | marking >>> 2 | marking >>> 3;
    }

    private static void simulate(long marking, long events) {
        var random = new SplittableRandom(1);
        var cumulative = new double[16];
        double time = 0;
        long entered = 0, start = System.nanoTime();
        for (long e = 0; e < events; e++) {
            long occupied = occupied(marking);
            double total = 0;
            for (int t = 0; t < 16; t++) {
                long missing = NEEDS[t] & ~occupied;
                cumulative[t] = total += RATE[t] * (int) (missing - 1 >>> 63);
            }
            time += random.nextExponential() / total;
            double draw = random.nextDouble() * total;
            int t = 0;
            while (cumulative[t] <= draw) {
                t++;
            }
            marking += GIVES[t] - NEEDS[t];
            if (t == 0) {
                entered++;
            }
        }
        System.out.printf(
                "throughput %.5f, %.1f million events/s%n", entered / time, events * 1e3 / (System.nanoTime() - start));
    }

    private static void solve(long initial) {
        long start = System.nanoTime();
        var states = new Markings();
        states.indexOf(initial);
        int[] first = new int[1024], target = new int[1024];
        byte[] label = new byte[1024];
        int arcs = 0;
        for (int s = 0; s < states.size; s++) {
            if (s + 2 > first.length) {
                first = Arrays.copyOf(first, 2 * first.length);
            }
            if (arcs + 16 > target.length) {
                target = Arrays.copyOf(target, 2 * target.length);
                label = Arrays.copyOf(label, target.length);
            }
            long marking = states.markings[s], occupied = occupied(marking);
            for (int t = 0; t < 16; t++) {
                if ((NEEDS[t] & ~occupied) != 0) {
                    continue;
                }
                target[arcs] = states.indexOf(marking + GIVES[t] - NEEDS[t]);
                label[arcs++] = (byte) t;
            }
            first[s + 1] = arcs;
        }
        long explored = System.nanoTime();

        int n = states.size;
        int[] column = new int[n + 2], source = new int[arcs];
        byte[] incoming = new byte[arcs];
        double[] exit = new double[n], x = new double[n];
        for (int a = 0; a < arcs; a++) {
            column[target[a] + 2]++;
        }
        for (int s = 0; s < n; s++) {
            column[s + 2] += column[s + 1];
        }
        for (int s = 0; s < n; s++) {
            for (int a = first[s]; a < first[s + 1]; a++) {
                int slot = column[target[a] + 1]++;
                source[slot] = s;
                incoming[slot] = label[a];
                exit[s] += RATE[label[a]];
            }
        }
        Arrays.fill(x, 1.0 / n);
        int sweeps = 0;
        for (boolean moving = true; moving; sweeps++) {
            moving = false;
            for (int s = 0; s < n; s++) {
                double inflow = 0;
                for (int a = column[s]; a < column[s + 1]; a++) {
                    inflow += x[source[a]] * RATE[incoming[a]];
                }
                double next = inflow / exit[s];
                moving |= Math.abs(next - x[s]) > 1e-6 * next;
                x[s] = next;
            }
        }
        double mass = 0, entering = 0;
        for (int s = 0; s < n; s++) {
            mass += x[s];
            if ((states.markings[s] & 15) > 0) {
                entering += x[s];
            }
        }
        System.out.printf(
                "%d states, %d arcs in %.2f s; %d Gauss-Seidel sweeps in %.2f s; throughput %.9f%n",
                n, arcs, (explored - start) / 1e9, sweeps, (System.nanoTime() - explored) / 1e9, entering / mass);
    }

    /** Numbers markings in the order of their discovery. */
    private static final class Markings {
        long[] markings = new long[512];
        int[] slots = new int[1024];
        int size;

        int indexOf(long marking) {
            int slot = find(marking);
            if (slots[slot] != 0) {
                return slots[slot] - 1;
            }
            markings[size] = marking;
            slots[slot] = ++size;
            if (size == markings.length) {
                markings = Arrays.copyOf(markings, 2 * size);
                slots = new int[4 * size];
                for (int s = 0; s < size; s++) {
                    slots[find(markings[s])] = s + 1;
                }
            }
            return size - 1;
        }

        private int find(long marking) {
            int mask = slots.length - 1, slot = (int) (marking * 0x9E3779B97F4A7C15L >>> 36) & mask;
            while (slots[slot] != 0 && markings[slots[slot] - 1] != marking) {
                slot = slot + 1 & mask;
            }
            return slot;
        }
    }
}
