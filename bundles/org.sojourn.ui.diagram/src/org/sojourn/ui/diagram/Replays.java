package org.sojourn.ui.diagram;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.sojourn.control.Replay;
import org.sojourn.ui.Buffers;

/** Reads the log of a controlled run, and has the Diagram view play it. */
final class Replays {
    record Loaded(Original original, Replay replay) {}

    private final DiagramView view;
    private final Errand reading;

    Replays(DiagramView view, Control owner) {
        this.view = view;
        reading = new Errand("Reading the log", owner, true);
    }

    void ask() {
        FileDialog dialog = new FileDialog(view.getSite().getShell(), SWT.OPEN);
        dialog.setText("Replay the Log of a Controlled Run");
        dialog.setFilterExtensions(new String[] {"*.jsonl", "*"});
        view.drawing()
                .map(shown -> shown.document().file().getParent())
                .map(Path::toString)
                .ifPresent(dialog::setFilterPath);
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(this::open);
    }

    void open(Path log) {
        view.say(Notice.plain("Reading the log…"));
        reading.start(
                0,
                monitor -> {
                    Path file = Replay.modelFile(log).toAbsolutePath();
                    String text = Buffers.text(file).value();
                    Replay replay = Replay.of(log, Buffers.parse(text, file));
                    return new Loaded(new Original(file, text, replay.model(), replay.settings()), replay);
                },
                loaded -> {
                    view.player().replay(Optional.of(loaded));
                    view.turnTo(loaded.original(), true);
                },
                reason -> view.say(Notice.warning(log.getFileName() + " cannot be replayed: " + reason)));
    }
}
