package org.sojourn.cli;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.UsageException;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Svg;
import org.sojourn.picture.chart.Charts;
import org.sojourn.picture.chart.Figure;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.run.Convergence;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;

/** The flag {@code --plot}. It stands between an analysis and the terminal, to see the estimates converge. */
final class Plot implements Monitor {
    private final Path file;
    private final Terminal terminal;
    private Convergence convergence = Convergence.NONE;

    /** Refuses a file that could not be written now, and not after a long run. */
    Plot(String name, Document document, Terminal terminal) {
        if (!name.toLowerCase(Locale.ROOT).endsWith(".svg") || name.indexOf('\0') >= 0) {
            throw new UsageException("--plot writes SVG, so its file must end in .svg, which '" + name + "' does not");
        }
        this.file = Path.of(name);
        this.terminal = terminal;
        document.refuseAsOutput(file);
        if (Files.isDirectory(file) || !Files.isDirectory(file.toAbsolutePath().getParent())) {
            throw TextFile.cannotWrite(file, new NoSuchFileException(name));
        }
    }

    void write(Findings findings) {
        Plotted run = new Plotted(
                findings, convergence.samples().isEmpty() ? convergence : convergence.with(findings.report()));
        TextFile.write(
                file, Svg.of(Figure.of(List.of(findings), Charts.of(List.of(run), Set.of(), true)), Palette.LIGHT));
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
