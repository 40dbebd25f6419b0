package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.part.ViewPart;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.edit.Kind;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.support.UsageException;
import org.sojourn.picture.Picture;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.diagram.Highlight;
import org.sojourn.picture.diagram.SourceMap;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.notation.View;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;
import org.sojourn.ui.results.Spotlight;

/** The live picture of the model in the text editor, which can be edited, with its token game and its averages. */
public final class DiagramView extends ViewPart {
    public static final String ID = "org.sojourn.ui.diagram.view";

    private static final long TYPING_PAUSE_MILLIS = 250;
    private static final int LARGEST_PANEL = 420;

    private static final String INVITATION = "Open a model to see its diagram.";

    private final Consumer<Run> resultListener = this::resultChanged;
    private final Runnable spotlightListener = this::refresh;
    private Display display;
    private SashForm sash;
    private DiagramCanvas canvas;
    private GamePanel gamePanel;
    private Footer footer;
    private DiagramCommands commands;
    private EditorLink link;
    private Errand drafting;
    private Player player;
    private Overlay overlay;
    private ToolPalette palette;
    private DiagramEditor editor;
    private Gestures gestures;
    private Pages pages;
    private Live live;
    private Replays replays;

    private Optional<Drawing> drawing = Optional.empty();
    private Optional<String> wantedModel = Optional.empty();
    /** Why the drawing is not that of the editor's text. */
    private Optional<Notice> problem = Optional.empty();

    /** What there is to say of the last edit. */
    private Optional<Notice> remark = Optional.empty();

    private List<String> selected = List.of();
    private boolean playing;
    private boolean averaging;

    @Override
    public void createPartControl(Composite parent) {
        display = parent.getDisplay();
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(parent);
        palette = new ToolPalette(parent, this);
        pages = new Pages(parent, this);
        sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(sash);
        Composite frame = new Composite(sash, SWT.NONE);
        frame.setLayout(new FillLayout());
        canvas = new DiagramCanvas(frame);
        player = new Player(sash, this::gameChanged);
        gamePanel = new GamePanel(sash, player);

        sash.setMaximizedControl(frame);
        sash.addListener(SWT.Resize, event -> divide());
        footer = new Footer(parent, this::choose);
        drafting = new Errand("Drawing the diagram", sash, false);
        overlay = new Overlay(sash, this::refresh);
        live = new Live(this::refresh);
        replays = new Replays(this, sash);
        link = new EditorLink(getSite().getPage(), new Follower());
        editor = new DiagramEditor(this, link);
        gestures = new Gestures(this, editor, palette);
        canvas.handle(new Pointer(this, editor, gestures, palette, gamePanel, overlay, link));
        commands = new DiagramCommands(this, new EditCommands(this, editor, link));
        adopt(Optional.empty());
        link.start();
        ResultStore.INSTANCE.addListener(resultListener);
        Spotlight.INSTANCE.addListener(spotlightListener);
    }

    /** The game's panel goes on the view's longer side, and takes no more of it than it can use. */
    private void divide() {
        boolean tall = sash.getSize().x < 0.9 * sash.getSize().y;
        int length = Math.max(10, tall ? sash.getSize().y : sash.getSize().x);
        int panel = Math.min(LARGEST_PANEL, length * 2 / 5);
        sash.setOrientation(tall ? SWT.VERTICAL : SWT.HORIZONTAL);
        sash.setWeights(length - panel, panel);
    }

    @Override
    public void setFocus() {
        canvas.control().setFocus();
    }

    @Override
    public void dispose() {
        ResultStore.INSTANCE.removeListener(resultListener);
        Spotlight.INSTANCE.removeListener(spotlightListener);
        if (link != null) {
            live.dispose();
            link.stop();
        }
        super.dispose();
    }

    public DiagramCanvas canvas() {
        return canvas;
    }

    Pages pages() {
        return pages;
    }

    Replays replays() {
        return replays;
    }

    public Player player() {
        return player;
    }

    /** Of the last text that had no errors. */
    public Optional<Drawing> drawing() {
        return drawing;
    }

    /** The ids of the selected parts. */
    public List<String> selected() {
        return selected;
    }

    /** What the line below the diagram says. */
    public Notice notice() {
        return remark.or(() -> problem)
                .or(() -> palette.hint().map(Notice::plain))
                .or(() -> drawing.filter(any -> !playing).flatMap(live::notice))
                .or(overlay::notice)
                .orElseGet(() -> Notice.plain(drawing.map(Drawing::title).orElse("")));
    }

    /** What is shown, with the game's state and the averages but without the selection. */
    public Optional<Picture> picture() {
        return diagram().map(diagram -> diagram.picture(gameState()));
    }

    /** The elements of the selected parts. */
    List<EObject> selection() {
        return drawing.stream()
                .flatMap(shown -> shown.diagram().graph().parts().stream())
                .filter(part -> selected.contains(part.id()))
                // The arcs of a folded page only sum up those within it, and must not be taken for the page.
                .filter(part -> !(part instanceof Edge && part.element() instanceof Subnet))
                .map(Part::element)
                .distinct()
                .toList();
    }

    void select(List<String> parts) {
        selected = parts;
        remark = Optional.empty();
        refresh();
    }

    /** Selects an element of the drawing, in the text too. */
    void show(EObject element) {
        drawing.ifPresent(shown -> {
            List<Part> parts = shown.partsOf(element);
            Span span = Snapshot.extent(element);
            link.select(new SourceMap.Span(span.start(), span.length()));
            select(parts.stream().limit(1).map(Part::id).toList());
        });
    }

    /** Until the next click or change. */
    void say(Notice notice) {
        remark = Optional.of(notice);
        refresh();
    }

    void toolChanged() {
        select(selected);
    }

    boolean isPlaying() {
        return playing;
    }

    void setPlaying(boolean on) {
        playing = on;
        editor.labels().close();
        sash.setMaximizedControl(on ? null : canvas.control().getParent());
        if (!on) {
            player.replay(Optional.empty());
        }
        player.play(drawing.filter(any -> on));
        commands.refresh();
        gameChanged();
        setFocus();
    }

    void setAveraging(boolean on) {
        averaging = on;
        overlay.cover(drawing.filter(any -> on));
        refresh();
    }

    /** Opens the model of a controlled run, with the token game or without. */
    void turnTo(Original original, boolean withGame) {
        ModelEditors.open(getSite().getPage(), original.file(), 0);
        adopt(Optional.empty());
        setPlaying(withGame);
        choose(original.model());
    }

    private void choose(String model) {
        wantedModel = Optional.of(model);
        pages.reset();
        canvas.change(Viewport::fit);
        draft(0);
    }

    private void draft(long delayMillis) {
        String text = link.text();
        Optional<String> wanted = wantedModel;
        View view = pages.view();
        link.file()
                .ifPresentOrElse(
                        file -> drafting.start(
                                delayMillis,
                                monitor -> Drawing.of(text, file, wanted, view, monitor),
                                made -> {
                                    adopt(Optional.of(made));
                                    followCaret();
                                },
                                this::fail),
                        drafting::cancel);
    }

    /** After an edit in the diagram, whose next gesture must meet the new drawing. */
    void drawNow() {
        drafting.cancel();
        try {
            adopt(link.file().map(file -> Drawing.of(link.text(), file, wantedModel, pages.view(), Monitor.SILENT)));
        } catch (ModelException | UsageException e) {
            fail(Errand.reason(e));
        }
    }

    /** Shows other pages of the drawing. A token game goes on. */
    void turnPage() {
        View view = pages.view();
        currentDrawing()
                .ifPresentOrElse(
                        shown -> drafting.start(
                                0,
                                monitor -> shown.turnedTo(view, monitor),
                                made -> {
                                    canvas.change(Viewport::fit);
                                    adopt(Optional.of(made), player::follow);
                                },
                                this::fail),
                        () -> draft(0));
    }

    private void fail(String reason) {
        Optional<ModelFile> blank = editor.blankFile();
        if (blank.isPresent()) {
            adopt(Optional.empty());
            editor.startFrom(blank);
        } else {
            remark = Optional.empty();
            editor.startFrom(blank);
            problem = Optional.of(Notice.warning((drawing.isPresent() ? "Out of date: " : "") + reason));
        }
        refresh();
    }

    private void adopt(Optional<Drawing> made) {
        adopt(made, player::play);
    }

    private void adopt(Optional<Drawing> made, Consumer<Optional<Drawing>> game) {
        drawing = made;
        remark = Optional.empty();
        editor.startFrom(Optional.empty());
        problem = Optional.empty();
        selected = List.of();
        footer.offerModels(made);
        pages.showTrail();
        sash.getParent().layout();
        game.accept(made.filter(any -> playing));
        overlay.cover(made.filter(any -> averaging));
        commands.refresh();
        gameChanged();
    }

    /** Places in the text mean something only while it is the one that was drawn. */
    Optional<Drawing> currentDrawing() {
        return drawing.filter(shown -> shown.text().equals(link.text()));
    }

    private void followCaret() {
        currentDrawing()
                .ifPresent(shown -> link.selection().ifPresent(caret -> {
                    selected = shown.source().partsAt(new SourceMap.Span(caret.getOffset(), caret.getLength()));
                    refresh();
                    canvas.reveal(selected);
                }));
    }

    private void resultChanged(Run run) {
        if (!run.isRunning() && !display.isDisposed()) {
            display.asyncExec(() -> {
                if (!sash.isDisposed()) {
                    drawing.filter(Drawing::isBehindResults).ifPresent(any -> draft(0));
                    overlay.followResults();
                }
            });
        }
    }

    private Optional<Diagram> diagram() {
        return overlay.diagram().or(() -> drawing.map(Drawing::diagram));
    }

    private Decoration gameState() {
        return drawing.filter(any -> !playing).flatMap(live::decoration).orElseGet(player::decoration);
    }

    private void gameChanged() {
        gamePanel.refresh();
        refresh();
        player.game()
                .filter(game -> game.position() > 0 && !player.isRunning())
                .ifPresent(game ->
                        canvas.reveal(game.history().get(game.position() - 1).parts()));
    }

    private void refresh() {
        Optional<Model> editable = editor.model();
        if (drawing.isEmpty() && editor.awaitsModel()) {
            palette.offerClasses(editor);
            canvas.invite("Choose a class of model above, or write one.");
        } else {
            palette.offerTools(editable.map(Kind::palette).orElse(List.of()), editor);
            Optional<Diagram> shown = diagram()
                    .filter(any -> editable.isEmpty() || !any.graph().vertices().isEmpty());
            if (shown.isPresent()) {
                canvas.show(
                        shown.get(),
                        gameState()
                                .with(Highlight.SELECTED, selected)
                                .with(Highlight.LIT, drawing.map(Drawing::lit).orElse(List.of())));
            } else if (editable.isPresent()) {
                canvas.invite("Take a tool above, and click here.");
            } else {
                canvas.clear(
                        link.file().isEmpty()
                                ? INVITATION
                                : problem.isPresent()
                                        ? "The diagram appears when the text has no errors."
                                        : "Drawing…");
            }
        }
        gestures.reset();
        footer.show(notice());
    }

    private final class Follower implements EditorLink.Observer {
        @Override
        public void editorChanged() {
            if (!sash.isDisposed()) {
                wantedModel = Optional.empty();
                pages.reset();
                adopt(Optional.empty());
                draft(0);
            }
        }

        @Override
        public void textChanged() {
            if (!sash.isDisposed()) {
                draft(TYPING_PAUSE_MILLIS);
            }
        }

        @Override
        public void caretMoved() {
            if (!sash.isDisposed()) {
                currentDrawing()
                        .flatMap(shown ->
                                link.selection().flatMap(caret -> shown.otherModelAt(caret.getStartLine() + 1)))
                        .ifPresentOrElse(DiagramView.this::choose, DiagramView.this::followCaret);
            }
        }
    }
}
