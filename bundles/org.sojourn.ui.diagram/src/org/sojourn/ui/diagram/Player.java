package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.sojourn.control.Replay;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.game.DeadlockSearch;
import org.sojourn.picture.game.Move;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.graph.Part;

/** The token game of a drawing, with what takes time in it: compiling, running on a timer, and looking for a deadlock. */
public final class Player {
    private static final int FRAME_MILLIS = 33;
    private static final int GLIDE_MILLIS = 400;
    /** In firings per second. */
    private static final int FASTEST_GLIDE = 8;

    private final Control owner;
    private final Runnable changed;
    private final Errand compilation;
    private final Errand search;
    private final Runnable tick = this::tick;
    private final Runnable glide = this::glide;
    private Optional<TokenGame> game = Optional.empty();
    private Optional<Notice> notice = Optional.empty();
    private Optional<Replays.Loaded> replay = Optional.empty();
    private boolean running;
    /** How far the levels are shown on their way to the last firing; 1 once they are there. */
    private double glided = 1;

    private int firingsPerSecond = 2;

    Player(Control owner, Runnable changed) {
        this.owner = owner;
        this.changed = changed;
        compilation = new Errand("Preparing the token game", owner, false);
        search = new Errand("Looking for a deadlock", owner, true);
        owner.addDisposeListener(event -> halt());
    }

    /** @param drawing empty to end the game */
    void play(Optional<Drawing> drawing) {
        halt();
        compilation.cancel();
        search.cancel();
        game = Optional.empty();
        notice = drawing.map(any -> Notice.plain("Preparing…"));
        drawing.ifPresent(shown -> replay.filter(loaded -> loaded.original().isDrawnBy(shown))
                .ifPresentOrElse(loaded -> prepare(loaded.replay(), shown), () -> compile(shown)));
    }

    /** From now on, a game of its model goes through a controlled run. */
    void replay(Optional<Replays.Loaded> loaded) {
        replay = loaded;
        Live.replaying(loaded.map(Replays.Loaded::original));
    }

    private void prepare(Replay run, Drawing drawing) {
        compilation.start(
                0,
                monitor -> TokenGame.replaying(run, drawing.notation().mapping(run.program())),
                started -> {
                    game = Optional.of(started);
                    String found = "The log has "
                            + Wording.count(started.history().size(), "firing") + "; step or run through it.";
                    tell(
                            run.warnings().isEmpty()
                                    ? Notice.plain(found)
                                    : Notice.warning(found + " Line "
                                            + run.warnings().get(0).location().line() + ": "
                                            + run.warnings().get(0).message()));
                },
                reason -> tell(Notice.warning("The log cannot be replayed: " + reason)));
    }

    /** Goes on in a drawing of other pages of the same model. */
    void follow(Optional<Drawing> drawing) {
        game.filter(any -> drawing.isPresent())
                .ifPresentOrElse(
                        played -> played.showBy(drawing.orElseThrow().notation().mapping(played.program())),
                        () -> play(drawing));
    }

    private void compile(Drawing drawing) {
        Map<String, String> settings = drawing.settings();
        compilation.start(
                0,
                monitor -> {
                    Program program = drawing.document().compile(drawing.model(), settings, Optional.of(List.of()));
                    return new TokenGame(program, drawing.notation().mapping(program), newSeed());
                },
                started -> {
                    game = Optional.of(started);
                    tell(Notice.plain("Click what is lit to fire it" + Drawing.describe(settings) + "."));
                },
                reason -> tell(Notice.warning("The game cannot start: " + reason)));
    }

    private static long newSeed() {
        return new SplittableRandom().nextLong();
    }

    public Optional<TokenGame> game() {
        return game;
    }

    /** The state of the game, or while the levels rise and fall, one on the way to it. */
    Decoration decoration() {
        return game.map(played ->
                        played.approach(glided).filter(any -> glided < 1).orElseGet(played::decoration))
                .orElse(Decoration.NONE);
    }

    private void startGlide(TokenGame played) {
        if (played.approach(0).isPresent()) {
            glided = 0;
            owner.getDisplay().timerExec(FRAME_MILLIS, glide);
        }
    }

    private void glide() {
        glided = Math.min(1, glided + FRAME_MILLIS / (running ? 600.0 / firingsPerSecond : GLIDE_MILLIS));
        if (glided < 1) {
            owner.getDisplay().timerExec(FRAME_MILLIS, glide);
        }
        changed.run();
    }

    /** What there is to say about the last action, or else about the state. */
    public Notice notice() {
        return notice.or(() -> game.flatMap(Player::remark)).orElse(Notice.plain(""));
    }

    private static Optional<Notice> remark(TokenGame game) {
        if (game.options().isEmpty()) {
            return Optional.of(Notice.warning("Deadlock: nothing is enabled."));
        } else if (game.position() >= TokenGame.LONGEST_HISTORY) {
            return Optional.of(Notice.warning("The history is full; reset the game to go on."));
        }
        return Optional.of(Notice.warning("That firing was out of turn: another was due first."))
                .filter(warning -> game.position() > 0
                        && !game.history().get(game.position() - 1).inTurn());
    }

    public boolean isRunning() {
        return running;
    }

    boolean isSearching() {
        return search.isRunning();
    }

    /** What a click on a part can fire. */
    List<TokenGame.Option> optionsAt(Part part) {
        return game.stream()
                .flatMap(played -> played.options().stream())
                .filter(option -> option.parts().contains(part.id()))
                .toList();
    }

    void fire(TokenGame.Option option) {
        act(played -> {
            // A menu may have stayed open while the game went on.
            if (played.offers(option)) {
                played.fire(option);
                startGlide(played);
            }
        });
    }

    void step() {
        act(played -> {
            if (played.step()) {
                startGlide(played);
            }
        });
    }

    void back() {
        act(played -> played.goTo(Math.max(0, played.position() - 1)));
    }

    void goTo(int position) {
        act(played -> played.goTo(position));
    }

    void reset() {
        act(played -> played.reset(newSeed()));
    }

    void setSpeed(int rate) {
        firingsPerSecond = rate;
    }

    void run(boolean on) {
        halt();
        running = on && game.isPresent();
        if (running) {
            tick();
        } else {
            changed.run();
        }
    }

    private void tick() {
        attempt(played -> {
            for (int i = 0; running && i < Math.max(1, firingsPerSecond * FRAME_MILLIS / 1000); i++) {
                running = played.step() && !played.options().isEmpty();
            }
            if (running && firingsPerSecond <= FASTEST_GLIDE) {
                startGlide(played);
            }
        });
        if (running) {
            owner.getDisplay().timerExec(Math.max(FRAME_MILLIS, 1000 / firingsPerSecond), tick);
        }
    }

    private void halt() {
        running = false;
        glided = 1;
        owner.getDisplay().timerExec(-1, tick);
        owner.getDisplay().timerExec(-1, glide);
    }

    /** Starts or stops the search. A trace that is found becomes the history. */
    public void seekDeadlock(boolean on) {
        halt();
        search.cancel();
        notice = Optional.empty();
        game.filter(played -> on).map(TokenGame::program).ifPresent(program -> {
            notice = Optional.of(Notice.plain("Looking for a deadlock…"));
            search.start(
                    0,
                    monitor -> DeadlockSearch.find(program, monitor),
                    trace -> trace.ifPresentOrElse(this::load, () -> tell(Notice.plain("No deadlock can be reached."))),
                    reason -> tell(Notice.warning("The search did not end: " + reason)));
        });
        changed.run();
    }

    private void load(List<Move> trace) {
        act(played -> {
            played.load(trace);
            String found = "A shortest way to a deadlock has "
                    + Wording.count(played.history().size(), "firing") + "; step or run through it.";
            notice = Optional.of(
                            played.history().stream().allMatch(TokenGame.Firing::inTurn)
                                    ? Notice.plain(found)
                                    : Notice.warning(found + " Some are out of turn, so the delays may rule it out."))
                    .filter(any -> !played.history().isEmpty());
        });
    }

    private void act(Consumer<TokenGame> action) {
        halt();
        attempt(action);
    }

    private void attempt(Consumer<TokenGame> action) {
        notice = notice.filter(kept -> game.isEmpty() || search.isRunning());
        try {
            game.ifPresent(action);
        } catch (ModelException e) {
            running = false;
            notice = Optional.of(Notice.warning("That cannot be done: " + Errand.reason(e)));
        }
        changed.run();
    }

    private void tell(Notice news) {
        notice = Optional.of(news);
        changed.run();
    }
}
