package org.sojourn.engine.execution;

import java.util.Arrays;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.RewardStructure;

/**
 * Adds up the rewards of a run. A rate is read again only after a firing that can change it, and only when time is
 * about to pass: in a vanishing state it counts for nothing and may be undefined.
 */
final class Ledger {
    private final Wiring wiring;
    private final Faults faults;
    private final double[] earned;
    private final double[] rates;
    private final double[] since;
    private final boolean[] isStale;
    private final int[] stale;
    /** Null for a reward whose distribution nobody wants. */
    private final Tally[] tallies;

    private int staleCount;

    Ledger(Wiring wiring, Faults faults) {
        this.wiring = wiring;
        this.faults = faults;
        int size = wiring.rewards.length;
        earned = new double[size];
        rates = new double[size];
        since = new double[size];
        isStale = new boolean[size];
        stale = new int[size];
        tallies = new Tally[size];
    }

    void reset() {
        Arrays.fill(earned, 0);
        Arrays.fill(since, 0);
        Arrays.fill(isStale, true);
        Arrays.setAll(stale, position -> position);
        staleCount = stale.length;
    }

    /** Precondition: the state is the one before the firing. */
    void firing(int variant, int effect, long[] state) {
        if (wiring.concernsLedger[effect]) {
            enter(variant, effect, state);
        }
    }

    private void enter(int variant, int effect, long[] state) {
        int[] earners = wiring.earners[variant];
        for (int i = 0; i < earners.length; i++) {
            double amount = faults.earned(wiring.rewards[earners[i]], wiring.impulses[variant][i], state);
            earned[earners[i]] += amount;
            if (tallies[earners[i]] != null) {
                RewardStructure counted = wiring.counted.get(wiring.rewards[earners[i]].index());
                tallies[earners[i]].add(
                        Tally.coarse(amount),
                        faults.earned(counted, counted.impulses().get(variant), state));
            }
        }
        for (int[] readers : wiring.affectedRates[effect]) {
            outdate(readers);
        }
    }

    void outdate(int[] positions) {
        for (int position : positions) {
            if (!isStale[position]) {
                isStale[position] = true;
                stale[staleCount++] = position;
            }
        }
    }

    void tangible(double now, long[] state) {
        while (staleCount > 0) {
            int position = stale[--staleCount];
            isStale[position] = false;
            book(position, now);
            rates[position] = faults.earned(wiring.rewards[position], wiring.rewards[position].rate(), state);
        }
    }

    /** Books all up to now, which becomes time 0. */
    void shift(double now) {
        for (int position = 0; position < earned.length; position++) {
            book(position, now);
            since[position] = 0;
        }
    }

    /** Books what a rate that moves with the levels has earned between two times. */
    void flowed(int position, double from, double to, double amount) {
        book(position, from);
        earned[position] += amount;
        since[position] = to;
    }

    void sample(int position, double rate, double weight) {
        if (tallies[position] != null) {
            tallies[position].add(rate, weight);
        }
    }

    double rate(int position) {
        return rates[position];
    }

    /** @param marking null unless there are coloured tokens */
    double expectedRate(int position, double[] intensities, long[] state, Marking marking) {
        double rate = rates[position];
        RewardStructure reward = wiring.rewards[position];
        for (int variant : wiring.exponentialEarners[position]) {
            if (intensities[variant] != 0) {
                if (marking != null) {
                    marking.sample(variant);
                }
                rate += intensities[variant]
                        * faults.earned(reward, reward.impulses().get(variant), state);
            }
        }
        return rate;
    }

    double take(int position, double now) {
        book(position, now);
        double amount = earned[position];
        earned[position] = 0;
        return amount;
    }

    Tally tally(int position) {
        if (tallies[position] == null) {
            tallies[position] = new Tally(wiring.rewards[position].subject());
        }
        return tallies[position];
    }

    /** Takes over the rates, with nothing earned yet. */
    void copyFrom(Ledger other, double now) {
        Arrays.fill(earned, 0);
        Arrays.fill(since, now);
        System.arraycopy(other.rates, 0, rates, 0, rates.length);
        System.arraycopy(other.isStale, 0, isStale, 0, isStale.length);
        System.arraycopy(other.stale, 0, stale, 0, other.staleCount);
        staleCount = other.staleCount;
    }

    private void book(int position, double now) {
        earned[position] += rates[position] * (now - since[position]);
        if (tallies[position] != null && wiring.rewards[position].impulses().isEmpty()) {
            tallies[position].add(rates[position], now - since[position]);
        }
        since[position] = now;
    }
}
