package org.sojourn.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;

/**
 * How a simulation's estimates moved while it ran. Of a measure over time, the last time is followed.
 *
 * @param samples by rising effort; spaced geometrically, so that a long run keeps few
 */
public record Convergence(List<Sample> samples) {
    public static final Convergence NONE = new Convergence(List.of());

    private static final double SPACING = 1.04;

    /** @param effort the events so far, or else the number of the report */
    public record Sample(double effort, List<Estimate> estimates) {}

    /** With one more report. The newest is always kept. */
    public Convergence with(Report report) {
        if (report.estimates().isEmpty()) {
            return this;
        }
        int count = samples.size();
        double last = count == 0 ? 0 : samples.get(count - 1).effort();
        double effort = report.facts().get("events") instanceof Number events ? events.doubleValue() : last + 1;
        Map<String, Estimate> latest = new LinkedHashMap<>();
        report.estimates().forEach(estimate -> latest.put(estimate.name(), estimate));
        boolean replace = count > 0 && effort <= last
                || count > 1 && last < SPACING * samples.get(count - 2).effort();
        List<Sample> kept = new ArrayList<>(samples.subList(0, replace ? count - 1 : count));
        kept.add(new Sample(effort, List.copyOf(latest.values())));
        return new Convergence(List.copyOf(kept));
    }
}
