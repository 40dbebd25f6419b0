package org.sojourn.cli;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.UsageException;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Svg;
import org.sojourn.picture.chart.Charts;
import org.sojourn.picture.chart.Figure;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.picture.report.HtmlReport;
import org.sojourn.picture.report.RunRecord;
import org.sojourn.run.Convergence;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/**
 * The flags {@code --plot} and {@code --report}. It stands between an analysis and the terminal, to see the estimates
 * converge.
 */
final class ResultFiles implements Monitor {
    private final Document document;
    private final Terminal terminal;
    private final Optional<Path> plot;
    private final Optional<Path> page;
    private final String text;
    private final LocalDateTime started = LocalDateTime.now();
    private final long start = System.nanoTime();
    private Convergence convergence = Convergence.NONE;

    /** Refuses a file that could not be written now, and not after a long run. */
    ResultFiles(Optional<String> plot, Optional<String> page, Document document, Terminal terminal) {
        this.document = document;
        this.terminal = terminal;
        this.plot = plot.map(name -> writable(name, "--plot", "svg"));
        this.page = page.map(name -> writable(name, "--report", "html"));
        // A pipe cannot be read twice.
        this.text = page.isPresent() && Files.isRegularFile(document.file())
                ? TextFile.read(document.file()).value()
                : "";
    }

    private Path writable(String name, String flag, String ending) {
        if (!name.toLowerCase(Locale.ROOT).endsWith("." + ending) || name.indexOf('\0') >= 0) {
            throw new UsageException(flag + " writes " + ending.toUpperCase(Locale.ROOT) + ", so its file must end in ."
                    + ending + ", which '" + name + "' does not");
        }
        Path file = Path.of(name);
        document.refuseAsOutput(file);
        if (Files.isDirectory(file) || !Files.isDirectory(file.toAbsolutePath().getParent())) {
            throw TextFile.cannotWrite(file, new NoSuchFileException(name));
        }
        return file;
    }

    void write(Request request, Findings findings) {
        Plotted result = new Plotted(
                findings, convergence.samples().isEmpty() ? convergence : convergence.with(findings.report()));
        RunRecord run = new RunRecord(
                request,
                result,
                text,
                Stream.concat(findings.report().diagnostics().stream(), document.diagnostics().stream())
                        .toList(),
                started,
                Duration.ofNanos(System.nanoTime() - start),
                terminal.isCancelled());
        plot.ifPresent(file -> TextFile.write(
                file, Svg.of(Figure.of(List.of(findings), Charts.of(List.of(result), Set.of(), true)), Palette.LIGHT)));
        page.ifPresent(file -> TextFile.write(file, HtmlReport.of(run, () -> document, terminal)));
    }

    @Override
    public boolean isCancelled() {
        return terminal.isCancelled();
    }

    @Override
    public void progress(String activity, double done) {
        terminal.progress(activity, done);
    }

    @Override
    public synchronized void interim(Report report) {
        convergence = convergence.with(report);
    }
}
