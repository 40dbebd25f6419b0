package org.sojourn.ui.control;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.sojourn.control.Channel;
import org.sojourn.control.Event;
import org.sojourn.picture.Ink;

/** The outputs of a run, with their values and when they were last sent. */
final class OutputTable {
    private final Rows rows;

    OutputTable(Composite parent) {
        rows = new Rows(
                parent, new Rows.Column("Output", 5), new Rows.Column("Value", 2), new Rows.Column("Last sent", 3));
    }

    void show(ControlRun run) {
        rows.show(run.channels(Channel.Direction.OUTPUT).stream()
                .map(channel -> row(channel, run.last(channel)))
                .toList());
    }

    private static Rows.Row row(Channel channel, Optional<Event> last) {
        boolean unsent = last.filter(event -> event.kind() == Event.Kind.UNSENT).isPresent();
        return new Rows.Row(
                List.of(
                        channel.name(),
                        last.flatMap(Event::value).orElse(""),
                        unsent
                                ? "unsent"
                                : last.map(event -> StatusLine.time(event.time()))
                                        .orElse("")),
                unsent ? Ink.WARNING : Ink.FOREGROUND);
    }
}
