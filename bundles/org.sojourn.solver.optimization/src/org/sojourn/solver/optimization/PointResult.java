package org.sojourn.solver.optimization;

import java.util.List;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Report;

/** The report of a {@link PointTask}, or the errors that there are in its place. */
public record PointResult(Optional<Report> report, List<Diagnostic> errors) {
    public static PointResult of(Report report) {
        return new PointResult(Optional.of(report), List.of());
    }

    public static PointResult failed(List<Diagnostic> errors) {
        return new PointResult(Optional.empty(), errors);
    }

    public boolean lackedMemory() {
        return errors.stream().anyMatch(error -> error.message().contains(Memory.ADVICE));
    }

    public Report orThrow() {
        return report.orElseThrow(() -> new ModelException(errors));
    }
}
