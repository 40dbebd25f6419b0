package org.sojourn.run;

import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.solver.optimization.PointEvaluator;

/** Where the work of one request is done: on the threads of this machine, or on a cluster. The results are the same. */
public interface Venue extends AutoCloseable {
    Venue LOCAL = new Venue() {
        @Override
        public Analysis analysis(Request request) {
            return request.analysis();
        }

        @Override
        public PointEvaluator evaluator(Points points, int threads) {
            return new LocalEvaluator(points, threads);
        }

        @Override
        public void close() {}
    };

    /** The request's analysis, with its runs made here. */
    Analysis analysis(Request request);

    /** @param threads of this machine */
    PointEvaluator evaluator(Points points, int threads);

    /** What has happened to the workers, which the results do not show. */
    default List<Diagnostic> incidents() {
        return List.of();
    }

    @Override
    void close();
}
