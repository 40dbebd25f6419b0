package org.sojourn.api;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.exchange.csv.CsvParameters;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/**
 * A model with the parameters, measures and options to analyse it with. It is immutable: each {@code with} method gives
 * a new study. Names and values are those of the command line.
 *
 * <pre>{@code
 * Result result = Study.load(Path.of("kanban.sdes")).withParameter("N", 3).solve();
 * double throughput = result.value("throughput");
 * }</pre>
 *
 * <p>A wrong model, or an analysis that cannot be done, throws {@link ModelException}. A wrong name or value of a model,
 * a parameter or an option throws {@link IllegalArgumentException} when the analysis is run.
 */
public final class Study {
    private final Document document;
    private final Optional<String> model;
    private final Map<String, String> settings;
    private final List<String> measures;
    private final Map<String, String> options;
    private final Optional<ConflictRule> rule;

    private Study(
            Document document,
            Optional<String> model,
            Map<String, String> settings,
            List<String> measures,
            Map<String, String> options,
            Optional<ConflictRule> rule) {
        this.document = document;
        this.model = model;
        this.settings = settings;
        this.measures = measures;
        this.options = options;
        this.rule = rule;
    }

    /** Reads a file in any format that Sojourn knows. */
    public static Study load(Path file) {
        return of(Document.read(file));
    }

    /** Reads a model from its text. Data files are looked for in the working directory. */
    public static Study parse(String text) {
        return of(Document.parse(text, Path.of("text")));
    }

    /** Takes a copy of models that were built with the metamodels' factories. */
    public static Study of(ModelFile models) {
        return of(Document.of(models));
    }

    private static Study of(Document document) {
        return new Study(document, Optional.empty(), Map.of(), List.of(), Map.of(), Optional.empty());
    }

    /** Chooses a model, where the file holds several. */
    public Study withModel(String name) {
        return new Study(document, Optional.of(name), settings, measures, options, rule);
    }

    /** @param value a number, a boolean, or the text of one */
    public Study withParameter(String name, Object value) {
        return new Study(document, model, plus(settings, name, value), measures, options, rule);
    }

    /** Sets the parameters that a CSV file names, as {@code --parameters} does. */
    public Study withParameters(Path file) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.putAll(CsvParameters.read(file));
        return new Study(document, model, more, measures, options, rule);
    }

    /** Adds a measure. Those that are added are reported in place of the model's, which they can name. */
    public Study withMeasure(String name, String expression) {
        return new Study(
                document,
                model,
                settings,
                Stream.concat(measures.stream(), Stream.of(name + "=" + expression))
                        .toList(),
                options,
                rule);
    }

    /** Sets an option by its flag without the dashes, as in {@code withOption("at", "0..10:0.5")}. */
    public Study withOption(String name, Object value) {
        return new Study(document, model, settings, measures, plus(options, name, value), rule);
    }

    /** Settles the conflicts of holding transitions, and those that the model has a rule for, in its place. Only {@link #simulate} can. */
    public Study withConflictRule(ConflictRule chooser) {
        return new Study(document, model, settings, measures, options, Optional.of(chooser));
    }

    /**
     * Adds a parameter for a sweep or a search to vary.
     *
     * @param values such as {@code 1..5}, {@code 0.1..2:0.1} or {@code 1,2,8}
     */
    public Study withVaried(String name, String values) {
        return withAnother("vary", "`" + name + "`=" + values);
    }

    /** Adds a constraint for a search, such as {@code loss <= 0.01}. */
    public Study withConstraint(String comparison) {
        return withAnother("subject-to", comparison);
    }

    private Study withAnother(String option, String item) {
        return withOption(option, options.containsKey(option) ? options.get(option) + "; " + item : item);
    }

    public Result solve() {
        return run("solve");
    }

    public Result simulate() {
        return run("simulate");
    }

    /** Runs every method that applies. The result is accurate if each measure is confirmed; see {@link Result#answers}. */
    public Result verify() {
        return run("verify");
    }

    /** Its values are in {@link Result#points}. */
    public Result sweep() {
        return run("sweep");
    }

    /** Its values are in {@link Result#derivative}. */
    public Result sensitivities() {
        return run("sensitivities");
    }

    /** The best point is in {@link Result#parameters}. The objective is a measure, or an expression of measures. */
    public Result maximize(String objective) {
        return withOption("maximize", objective).run("optimize");
    }

    public Result minimize(String objective) {
        return withOption("minimize", objective).run("optimize");
    }

    /**
     * Runs the analysis that the verb names. Interrupting the calling thread cancels it: a simulation, a sweep or a search
     * then gives what it has, and any other analysis throws {@link CancellationException}.
     */
    public Result run(String verb) {
        if (rule.isPresent() && !verb.equals("simulate")) {
            throw new UsageException("only 'simulate' can use a conflict rule that is written in Java");
        }
        Analysis analysis = Analyses.named(verb);
        Request request = new Request(
                rule.<Analysis>map(chooser -> new RuledAnalysis(analysis, chooser))
                        .orElse(analysis),
                model,
                settings,
                measures,
                options);
        AtomicBoolean cancelled = new AtomicBoolean();
        FutureTask<Findings> task = new FutureTask<>(() -> request.run(document, cancelled::get));
        Thread worker = DeepStack.newThread(task);
        worker.start();
        try {
            worker.join();
        } catch (InterruptedException e) {
            cancelled.set(true);
            Thread.currentThread().interrupt();
        }
        return new Result(DeepStack.await(task), document.diagnostics());
    }

    private static Map<String, String> plus(Map<String, String> map, String name, Object value) {
        Map<String, String> more = new LinkedHashMap<>(map);
        more.put(Objects.requireNonNull(name), value.toString());
        return more;
    }
}
