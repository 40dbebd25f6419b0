package org.sojourn.solver.simulation;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.model.support.UsageException;

/** The choice of Time Warp, and what one long run cannot answer. */
public final class WarpOptions {
    enum Method {
        SEQUENTIAL,
        TIME_WARP
    }

    static final Option<Method> METHOD = Option.choice(
            "method",
            "Method",
            "Sequential makes whole runs side by side. Time-warp spreads one long run over the threads or the cluster.",
            List.of(Method.values()));

    public static final Option<Long> WINDOW = Option.count(
            "window",
            "Window",
            "With time-warp: the most steps that each thread may be ahead of the safe time, which bounds its"
                    + " memory. 10,000 if not given.");

    private WarpOptions() {}

    static boolean isChosen(Options options) {
        return options.get(METHOD) == Method.TIME_WARP;
    }

    static void check(Options options) {
        if (!isChosen(options)) {
            if (options.find(WINDOW).isPresent()) {
                throw new UsageException("--window needs --method time-warp");
            }
            return;
        }
        Stream.of(Option.AT, DistributionTables.OPTION, Controls.OPTION, RareOptions.RARE, SamplePath.OPTION)
                .filter(option -> options.find(option).isPresent())
                .findFirst()
                .ifPresent(option -> {
                    throw new UsageException(
                            "--method time-warp gives the averages of one long run, and cannot be combined with --"
                                    + option.name());
                });
    }

    /** @throws ModelException if one long run cannot answer its measures */
    public static void check(Program program) {
        program.requireDiscrete("Time Warp");
        for (Query query : program.queries()) {
            if (query.question() != Query.Question.AVERAGE) {
                throw query.subject()
                        .error(query.subject() + " needs many runs, and Time Warp makes one; use plain 'simulate', or"
                                + " choose others with --measure");
            }
        }
    }
}
