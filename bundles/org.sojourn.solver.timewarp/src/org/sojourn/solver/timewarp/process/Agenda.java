package org.sojourn.solver.timewarp.process;

import java.util.Comparator;
import java.util.List;
import org.sojourn.solver.timewarp.time.Stamp;

/** The units of a process, in a binary heap by the times of their next steps. */
final class Agenda {
    private final AtomicUnit[] units;
    private final Stamp[] times;

    Agenda(List<AtomicUnit> all) {
        units = all.stream().sorted(Comparator.comparing(AtomicUnit::next)).toArray(AtomicUnit[]::new);
        times = new Stamp[units.length];
        for (int place = 0; place < units.length; place++) {
            put(units[place], units[place].next(), place);
        }
    }

    Stamp firstTime() {
        return units.length == 0 ? Stamp.NEVER : times[0];
    }

    AtomicUnit first() {
        return units[0];
    }

    /** After a unit's next step may have changed. */
    void update(AtomicUnit unit) {
        Stamp time = unit.next();
        int place = unit.position;
        if (time == times[place]) {
            return;
        }
        while (place > 0 && time.isBefore(times[(place - 1) / 2])) {
            place = move((place - 1) / 2, place);
        }
        for (int child = 2 * place + 1; child < units.length; child = 2 * place + 1) {
            int earlier = child + 1 < units.length && times[child + 1].isBefore(times[child]) ? child + 1 : child;
            if (!times[earlier].isBefore(time)) {
                break;
            }
            place = move(earlier, place);
        }
        put(unit, time, place);
    }

    private int move(int from, int to) {
        put(units[from], times[from], to);
        return from;
    }

    private void put(AtomicUnit unit, Stamp time, int place) {
        units[place] = unit;
        times[place] = time;
        unit.position = place;
    }
}
