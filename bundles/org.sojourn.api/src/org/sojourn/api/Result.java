package org.sojourn.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.report.Format;
import org.sojourn.run.Findings;
import org.sojourn.solver.optimization.DesignTables;
import org.sojourn.solver.optimization.sensitivity.Sensitivity;
import org.sojourn.verification.VerificationTables;

/** What an analysis found. Look at {@link #isAccurate} before relying on a value. */
public final class Result {
    private final Findings findings;
    private final List<Diagnostic> ofDocument;

    Result(Findings findings, List<Diagnostic> ofDocument) {
        this.findings = findings;
        this.ofDocument = ofDocument;
    }

    /** The methods that were used, in words. */
    public String method() {
        return findings.report().method();
    }

    /** Whether every value is as accurate as was asked for. Where not, a diagnostic says why. */
    public boolean isAccurate() {
        return findings.report().isAccurate();
    }

    /** By measure, and within a measure by time. */
    public List<MeasureValue> measures() {
        return findings.report().estimates().stream().map(MeasureValue::new).toList();
    }

    /**
     * A measure in the long run, or at the last of the times.
     *
     * @throws NoSuchElementException if there is none of that name
     */
    public MeasureValue measure(String name) {
        return measures().stream()
                .filter(measure -> measure.name().equals(name))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new NoSuchElementException("there is no measure '" + name + "'"));
    }

    /** Short for {@code measure(name).value()}. */
    public double value(String name) {
        return measure(name).value();
    }

    /**
     * Those that the result holds for, each a {@link Long}, a {@link Double} or a {@link Boolean}: of a search the best,
     * and of a sweep those that all its points share.
     */
    public Map<String, Object> parameters() {
        return Collections.unmodifiableMap(findings.parameters());
    }

    /** Of a sweep, by point and within a point as {@link #measures}; of any other analysis, none. */
    public List<PointValue> points() {
        List<PointValue> points = new ArrayList<>();
        DesignTables.find(findings.report(), DesignTables.POINTS).ifPresent(table -> {
            for (DesignTables.Entry entry : DesignTables.entries(table)) {
                Map<String, Object> varied = new LinkedHashMap<>();
                DesignTables.parameters(table)
                        .forEach(column -> varied.put(
                                DesignTables.parameterOf(column), entry.point().get(varied.size())));
                points.add(new PointValue(varied, new MeasureValue(entry.estimate())));
            }
        });
        return points;
    }

    /**
     * The derivative of a measure by a parameter: in the long run, or at the last of the times.
     *
     * @throws NoSuchElementException if the result has none
     */
    public MeasureValue derivative(String measure, String parameter) {
        return Sensitivity.of(findings.report()).stream()
                .filter(each ->
                        each.measure().equals(measure) && each.parameter().equals(parameter))
                .reduce((earlier, later) -> later)
                .map(found -> new MeasureValue(found.asEstimate()))
                .orElseThrow(() -> new NoSuchElementException(
                        "there is no derivative of '" + measure + "' by '" + parameter + "'"));
    }

    /** Of a verification, what each method says, in the order of {@link #measures}; of any other analysis, none. */
    public List<MethodValue> answers() {
        return VerificationTables.entries(findings.report()).stream()
                .map(entry -> new MethodValue(entry.method(), new MeasureValue(entry.estimate())))
                .toList();
    }

    /** Whether the methods of a verification contradict each other. An error among the diagnostics then says where. */
    public boolean hasDisagreement() {
        return findings.report().hasErrors();
    }

    /** A whole number by its key in the JSON form, such as {@code states}, {@code events} or {@code seed}. */
    public OptionalLong count(String key) {
        Object fact = findings.report().facts().get(key);
        return fact instanceof Long || fact instanceof Integer
                ? OptionalLong.of(((Number) fact).longValue())
                : OptionalLong.empty();
    }

    /** The warnings and notes about the model and the analysis. */
    public List<Diagnostic> diagnostics() {
        return Stream.concat(ofDocument.stream(), findings.report().diagnostics().stream())
                .toList();
    }

    /** As {@code --format json} writes it. */
    public String toJson() {
        return Format.JSON.write(findings);
    }

    /** As the command line prints it. */
    @Override
    public String toString() {
        return Format.TABLE.write(findings);
    }
}
