package org.sojourn.picture.report;

import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.chart.Chart;
import org.sojourn.picture.chart.Charts;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.notation.Notation;
import org.sojourn.picture.notation.View;
import org.sojourn.report.CommandText;
import org.sojourn.report.TextReport;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;

/** A run of any analysis as one HTML page, which has no script and loads nothing. */
public final class HtmlReport {
    private static final double CHART_WIDTH = 900;
    /** A diagram with more nodes and arcs cannot be read on a page. */
    private static final int MOST_PARTS = 1500;

    private static final int MOST_MESSAGES_UNSCROLLED = 12;
    private static final int MOST_TEXT = 500_000;
    private static final String MUTED = "p class=\"muted\"";
    private static final String HEAD = """
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <style>
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1c2024; background: #fff;
              max-width: 900px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
            h1 { font-size: 1.7em; line-height: 1.2; margin: 0; }
            h2 { font-size: 1.25em; margin: 1.6em 0 .6em; border-bottom: 1px solid #d5d9de; break-after: avoid; }
            h3 { font-size: 1em; margin: 1.3em 0 .4em; break-after: avoid; }
            p { margin: .4em 0; }
            .muted { color: #5d6670; }
            .warning, .note { padding: .4em .8em; border-left: 4px solid #8a949e; background: #f3f5f7; }
            .warning { border-color: #c25e00; }
            .warning, .doubtful { background: #fff1dd; }
            .table { overflow: auto; }
            .long { overflow: auto; max-height: 32em; border: 1px solid #d5d9de; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { padding: .2em .8em; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e9ec; }
            th { position: sticky; top: 0; background: #f3f5f7; }
            .number { text-align: right; white-space: nowrap; }
            dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: .15em 1.5em; margin: 0; }
            dt { color: #5d6670; }
            dd { margin: 0; }
            svg { display: block; max-width: 100%; height: auto; break-inside: avoid; }
            pre { font-size: 13px; background: #f3f5f7; padding: .8em; white-space: pre-wrap; }
            .command { user-select: all; }
            summary { cursor: pointer; }
            @media print { .table, .long { max-height: none; overflow: visible; } body { margin: 0; } }
            </style>
            """;

    private final Html page = new Html();
    private final RunRecord run;
    private final Findings findings;
    private final Report report;

    private HtmlReport(RunRecord run) {
        this.run = run;
        this.findings = run.result().findings();
        this.report = findings.report();
    }

    /**
     * @param document is asked for the diagram only; if it fails, the page says so in its place
     * @param monitor cancels the diagram's layout, and not the page
     */
    public static String of(RunRecord run, Supplier<Document> document, Monitor monitor) {
        HtmlReport writer = new HtmlReport(run);
        Html page = writer.page;
        return page.markup("<!DOCTYPE html>\n")
                .within("html lang=\"en\"", () -> {
                    page.within("head", () -> page.markup(HEAD).element("title", writer.title()));
                    page.within("body", () -> {
                        writer.heading();
                        writer.results();
                        writer.model(document, monitor);
                        writer.method();
                        writer.reproduction();
                    });
                })
                .toString();
    }

    private String title() {
        return findings.model() + ": " + findings.analysis();
    }

    private void heading() {
        page.element("h1", title())
                .element(
                        MUTED,
                        findings.file() + ", run by Sojourn on "
                                + run.started()
                                        .format(DateTimeFormatter.ofPattern("yyyy-MM-dd 'at' HH:mm", Locale.ROOT))
                                + String.format(
                                        Locale.ROOT, " in %.1f s", run.elapsed().toMillis() / 1000.0));
        if (run.cancelled()) {
            message("warning", "Cancelled.", "These are the results up to then.");
        }
        if (!report.isAccurate()) {
            message("warning", "Not reliable.", "The accuracy that was asked for was not reached.");
        }
        page.within(
                run.diagnostics().size() > MOST_MESSAGES_UNSCROLLED ? "div class=\"long\"" : "div", this::diagnostics);
    }

    private void diagnostics() {
        for (Diagnostic diagnostic : run.diagnostics()) {
            Location where = diagnostic.location();
            String text = diagnostic.message() + (where.line() > 0 ? " (" + where + ")" : "");
            switch (diagnostic.severity()) {
                case NOTE -> message("note", "Note:", text);
                case WARNING -> message("warning", "Warning:", text);
                case ERROR -> message("warning", "Error:", text);
            }
        }
    }

    private void message(String kind, String lead, String text) {
        page.within(
                "p class=\"" + kind + "\"", () -> page.element("strong", lead).text(text));
    }

    private void results() {
        page.element("h2", "Results").element(MUTED, TextReport.facts(report));
        report.tables().stream().filter(Table::holdsResults).forEach(this::table);
        List<Estimate> estimates = report.estimates();
        if (!estimates.isEmpty()) {
            Table table = TextReport.estimates(estimates);
            page.element("h3", table.title());
            HtmlTables.write(page, table, row -> !estimates.get(row).accurate());
        }
        for (Chart chart : Charts.of(List.of(run.result()), Set.of(), true)) {
            page.element("h3", "Chart: " + chart.title()).picture(chart.draw(CHART_WIDTH));
        }
        report.tables().stream().filter(table -> !table.holdsResults()).forEach(this::table);
    }

    private void table(Table exact) {
        Table table = TextReport.rounded(exact);
        page.element("h3", table.title());
        HtmlTables.write(
                page,
                table,
                row -> exact.holdsResults() && TextReport.isMarked(table.rows().get(row)));
    }

    private void model(Supplier<Document> document, Monitor monitor) {
        page.element("h2", "Model");
        try {
            diagram(document.get(), monitor);
        } catch (ModelException | UsageException e) {
            page.element(MUTED, "There is no diagram: " + e.getMessage());
        } catch (CancellationException e) {
            page.element(MUTED, "The diagram's layout was cancelled.");
        }
        if (!findings.parameters().isEmpty()) {
            Map<String, String> values = new LinkedHashMap<>();
            findings.parameters()
                    .forEach((name, value) -> values.put(
                            name, value + (run.request().settings().containsKey(name) ? " (set for this run)" : "")));
            HtmlTables.write(page.element("h3", "Parameters"), values);
        }
    }

    private void diagram(Document document, Monitor monitor) {
        Model model = document.model(run.request().model());
        Map<String, String> settings = run.request().settings();
        Notation notation = Notation.of(document, model, View.FOLDED.with(settings));
        int parts = notation.graph().parts().size();
        if (parts > MOST_PARTS) {
            page.element(
                    MUTED,
                    "The diagram has " + Wording.count(parts, "part")
                            + ", which is too many for this page. 'sojourn draw' writes it.");
        } else {
            page.picture(Diagram.of(notation.graph(), monitor)
                    .picture(Decoration.initial(document, model, notation, settings)));
        }
    }

    private void method() {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("method", report.method());
        lines.putAll(TextReport.factsInWords(report));
        page.element("h2", "Method").element("p", run.request().analysis().description());
        HtmlTables.write(page, lines);
        if (!findings.options().isEmpty()) {
            Map<String, String> options = new LinkedHashMap<>();
            findings.options().forEach((name, value) -> options.put("--" + name, value));
            HtmlTables.write(page.element("h3", "Options"), options);
        }
    }

    private void reproduction() {
        page.element("h2", "To run it again").element("pre class=\"command\"", CommandText.of(run.request(), findings));
        if (findings.seed().isPresent()) {
            page.element(
                    MUTED, "The seed gives the same numbers again, unless the run was cancelled or met a time limit.");
        }
        if (run.text().length() > MOST_TEXT) {
            page.element(MUTED, "The model's file is too long to be included.");
        } else if (!run.text().isEmpty()) {
            page.within(
                    "details",
                    () -> page.element("summary", "The file as it was run, without those that it refers to")
                            .element("pre", run.text()));
        }
    }
}
