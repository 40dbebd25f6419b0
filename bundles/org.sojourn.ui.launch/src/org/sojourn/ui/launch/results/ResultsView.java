package org.sojourn.ui.launch.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.PageBook;
import org.eclipse.ui.part.ViewPart;
import org.sojourn.engine.analysis.Option;
import org.sojourn.picture.chart.Chart;
import org.sojourn.picture.chart.Charts;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.report.TextReport;
import org.sojourn.run.Findings;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;
import org.sojourn.ui.results.Spotlight;

/** The runs, and the tables and charts of those that are selected. It knows reports only, and no analysis by name. */
public final class ResultsView extends ViewPart {
    public static final String ID = "org.sojourn.ui.results";

    private static final int REFRESH_MILLIS = 200;

    private final AtomicBoolean refreshPending = new AtomicBoolean();
    private final Consumer<Run> listener = run -> refreshSoon();
    private Display display;
    private PageBook book;
    private Control hint;
    private SashForm content;
    private RunList runs;
    private CLabel heading;
    private CLabel summary;
    private Link cancel;
    private Banner banner;
    private SashForm body;
    private SheetFolder sheets;
    private ChartFolder charts;
    private ResultActions actions;
    private List<Run> shownRuns = List.of();
    private List<Plotted> plotted = List.of();
    private Set<String> chosen = Set.of();
    private boolean finished;
    private int pause = REFRESH_MILLIS;

    /** Brings the view to the front with a run selected, and leaves the focus where it is. Any thread may call it. */
    public static void reveal(Run run) {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
                try {
                    if (window != null
                            && window.getActivePage().showView(ID, null, IWorkbenchPage.VIEW_VISIBLE)
                                    instanceof ResultsView view) {
                        view.select(List.of(run));
                    }
                } catch (PartInitException e) {
                    ILog.get().log(e.getStatus());
                }
            });
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        display = parent.getDisplay();
        book = new PageBook(parent, SWT.NONE);
        CLabel empty = new CLabel(book, SWT.CENTER);
        empty.setText("Open a model and press Solve or Simulate in the tool bar. Its results appear here.");
        hint = empty;
        content = new SashForm(book, SWT.HORIZONTAL);
        runs = new RunList(content, this::refresh);
        Composite detail = new Composite(content, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(detail);
        content.setWeights(19, 81);
        Composite head = new Composite(detail, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .extendedMargins(0, 8, 0, 0)
                .applyTo(head);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(head);
        heading = new CLabel(head, SWT.NONE);
        heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        GridDataFactory.fillDefaults().applyTo(heading);
        summary = new CLabel(head, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(50, SWT.DEFAULT).applyTo(summary);
        cancel = new Link(head, SWT.NONE);
        cancel.setText("<a>Cancel</a>");
        cancel.addListener(SWT.Selection, event -> shownRuns.forEach(Run::cancel));
        banner = new Banner(detail, getSite().getPage());
        body = new SashForm(detail, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
        sheets = new SheetFolder(body, rows -> {
            chosen = rows.stream().map(row -> TextReport.cell(row.get(0))).collect(Collectors.toSet());
            shownRuns.stream().findFirst().ifPresent(run -> Spotlight.INSTANCE.aim(run, rows));
            showCharts();
        });
        charts = new ChartFolder(body);

        actions = new ResultActions(this, runs.control());
        ResultStore.INSTANCE.addListener(listener);
        refresh();
    }

    private void refreshSoon() {
        if (!display.isDisposed() && refreshPending.compareAndSet(false, true)) {
            display.asyncExec(() -> display.timerExec(pause, () -> {
                refreshPending.set(false);
                if (!book.isDisposed()) {
                    long start = System.nanoTime();
                    refresh();
                    // However large the result, most of the UI thread's time stays with the user.
                    pause = (int)
                            Math.max(REFRESH_MILLIS, 4 * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
                }
            }));
        }
    }

    /** Several runs are shown side by side. */
    public void select(List<Run> selection) {
        runs.refresh(ResultStore.INSTANCE.runs());
        runs.select(selection);
        refresh();
    }

    private void refresh() {
        List<Run> all = ResultStore.INSTANCE.runs();
        runs.refresh(all);
        book.showPage(all.isEmpty() ? hint : content);
        List<Run> selected = runs.selection();
        List<Run> found = selected.stream()
                .filter(run -> run.outcome().findings().isPresent())
                .toList();
        show(found.isEmpty() ? selected.stream().limit(1).toList() : found);
        actions.update();
    }

    private void show(List<Run> next) {
        boolean others = !next.equals(shownRuns);
        shownRuns = next;
        List<Run.Outcome> outcomes = next.stream().map(Run::outcome).toList();
        boolean done = outcomes.stream().allMatch(outcome -> outcome.stage() != Run.Stage.RUNNING);
        List<Plotted> now = outcomes.stream()
                .flatMap(outcome -> outcome.findings().map(found -> new Plotted(found, outcome.convergence())).stream())
                .toList();
        setText(
                heading,
                RunText.heading(next, now.stream().map(Plotted::findings).toList()));
        setText(summary, next.size() == 1 ? RunText.summary(next.get(0)) : "");
        cancel.setVisible(!done);
        banner.show(next);
        if (others) {
            share(next.size() > 1);
            chosen = Set.of();
            Spotlight.INSTANCE.clear();
            charts.prefer(next.size() == 1 ? firstChart(next.get(0)) : "");
        }
        if (others || done != finished || !now.equals(plotted)) {
            finished = done;
            plotted = now;
            sheets.show(
                    Sheet.of(findings(), finished),
                    next.stream().map(RunText::provenance).collect(Collectors.joining("\n\n")),
                    others);
            showCharts();
        }
        body.setVisible(!plotted.isEmpty());
    }

    /** A comparison has twice the columns. Otherwise the sash stays where the user has put it. */
    private void share(boolean compares) {
        if (!Boolean.valueOf(compares).equals(body.getData())) {
            body.setData(compares);
            body.setWeights(compares ? 55 : 33, compares ? 45 : 67);
        }
    }

    /** The chart that the run was most likely made for. */
    private static String firstChart(Run run) {
        Map<String, String> options = run.request().options();
        return options.containsKey("distribution")
                ? Charts.DISTRIBUTIONS
                : options.containsKey(Option.AT.name()) ? "" : Charts.CONVERGENCE;
    }

    private static void setText(CLabel label, String text) {
        if (!LegacyActionTools.escapeMnemonics(text).equals(label.getText())) {
            label.setText(LegacyActionTools.escapeMnemonics(text));
            label.requestLayout();
        }
    }

    private void showCharts() {
        List<Chart> all = Charts.of(plotted, chosen, finished);
        body.setMaximizedControl(all.isEmpty() ? sheets.control() : null);
        charts.show(all);
    }

    private List<Findings> findings() {
        return plotted.stream().map(Plotted::findings).toList();
    }

    List<Run> selection() {
        return runs.selection();
    }

    /** Nothing while a run goes on: its estimates are not yet marked, and must not pass for results. */
    Export.Shown shown() {
        return finished
                ? new Export.Shown(
                        shownRuns.stream()
                                .filter(run -> run.outcome().findings().isPresent())
                                .toList(),
                        sheets.sheet(),
                        charts.chart())
                : new Export.Shown(List.of(), Optional.empty(), Optional.empty());
    }

    /** Saves the result, or the table or the chart in front. */
    public void export(Export form, Path file) {
        form.write(shown(), file);
    }

    void copy() {
        String text = display.getFocusControl() instanceof StyledText messages
                ? messages.getText()
                : sheets.selectionAsText();
        if (!text.isEmpty()) {
            Clipboard clipboard = new Clipboard(display);
            clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
        }
    }

    @Override
    public void setFocus() {
        book.setFocus();
    }

    @Override
    public void dispose() {
        ResultStore.INSTANCE.removeListener(listener);
        super.dispose();
    }
}
