package org.sojourn.engine.execution;

import java.util.Arrays;

/** The running clocks, in a binary heap by the time at which they end. */
final class Agenda {
    private Clock[] clocks = new Clock[8];
    private double[] times = new double[8];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    Clock first() {
        return clocks[0];
    }

    double firstTime() {
        return size == 0 ? Double.POSITIVE_INFINITY : times[0];
    }

    void clear() {
        size = 0;
    }

    void add(Clock clock) {
        if (size == clocks.length) {
            clocks = Arrays.copyOf(clocks, 2 * size);
            times = Arrays.copyOf(times, 2 * size);
        }
        settle(clock, size++);
    }

    void remove(Clock clock) {
        Clock last = clocks[--size];
        if (last != clock) {
            settle(last, clock.placeInAgenda);
        }
    }

    void shift(double elapsed) {
        for (int i = 0; i < size; i++) {
            times[i] -= elapsed;
            clocks[i].due = times[i];
        }
    }

    private void settle(Clock clock, int hole) {
        int place = hole;
        while (place > 0 && times[(place - 1) / 2] > clock.due) {
            place = move((place - 1) / 2, place);
        }
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            // By the sign of the difference, since a branch on it could not be predicted.
            int earlier = child + 1 == size
                    ? child
                    : child + (int) (Double.doubleToRawLongBits(times[child + 1] - times[child] + 0.0) >>> 63);
            if (times[earlier] >= clock.due) {
                break;
            }
            place = move(earlier, place);
        }
        put(clock, clock.due, place);
    }

    private int move(int from, int to) {
        put(clocks[from], times[from], to);
        return from;
    }

    private void put(Clock clock, double time, int place) {
        clocks[place] = clock;
        times[place] = time;
        clock.placeInAgenda = place;
    }
}
