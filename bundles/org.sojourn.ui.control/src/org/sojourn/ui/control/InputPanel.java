package org.sojourn.ui.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sojourn.control.Channel;
import org.sojourn.control.Message;
import org.sojourn.control.Snapshot;
import org.sojourn.picture.Ink;
import org.sojourn.ui.paint.Painter;

/** A button for each input signal, and a box or a field for each state input, beside what the model has of it. */
final class InputPanel {
    private record Row(Channel channel, Control giver, Label state) {}

    private final ScrolledComposite scroller;
    private final Composite area;
    private final List<Row> rows = new ArrayList<>();
    private Optional<ControlRun> run = Optional.empty();

    InputPanel(Composite parent) {
        scroller = new ScrolledComposite(parent, SWT.V_SCROLL | SWT.BORDER);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        area = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.swtDefaults()
                .numColumns(2)
                .margins(8, 6)
                .spacing(10, 3)
                .applyTo(area);
        scroller.setContent(area);
    }

    void show(ControlRun shown) {
        run = Optional.of(shown);
        List<Channel> channels = shown.channels(Channel.Direction.INPUT);
        if (!channels.equals(rows.stream().map(Row::channel).toList())) {
            build(channels);
        }
        Optional<Snapshot> now = shown.snapshot();
        for (Row row : rows) {
            String name = row.channel().name();
            String value = now.map(snapshot -> snapshot.values().get(name)).orElse("");
            boolean awaited = shown.isActive()
                    && now.filter(snapshot -> snapshot.awaited().contains(name)).isPresent();
            row.giver().setEnabled(shown.isActive());
            row.state()
                    .setText(Stream.of(
                                    awaited ? "awaited" : value,
                                    shown.last(row.channel())
                                            .map(event -> "last at " + StatusLine.time(event.time()))
                                            .orElse(""))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", ")));
            row.state().setForeground(Painter.colour(Painter.paletteOf(area), awaited ? Ink.ENABLED : Ink.MUTED));
            if (row.channel().type() == Channel.Type.BOOL) {
                ((Button) row.giver()).setSelection(value.equals("true"));
            }
        }
    }

    private void build(List<Channel> channels) {
        Stream.of(area.getChildren()).forEach(Control::dispose);
        rows.clear();
        Label title = new Label(area, SWT.NONE);
        title.setText("Give an input by hand:");
        title.setVisible(!channels.isEmpty());
        GridDataFactory.swtDefaults().span(2, 1).applyTo(title);
        for (Channel channel : channels) {
            Control giver =
                    channel.isSignal() || channel.type() == Channel.Type.BOOL ? button(channel) : field(channel);
            Label state = new Label(area, SWT.NONE);
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .grab(true, false)
                    .hint(60, SWT.DEFAULT)
                    .applyTo(state);
            rows.add(new Row(channel, giver, state));
        }
        scroller.setMinHeight(area.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        area.layout(true, true);
    }

    private Control button(Channel channel) {
        Button button = new Button(area, channel.isSignal() ? SWT.PUSH : SWT.CHECK);
        button.setText(LegacyActionTools.escapeMnemonics(channel.name()));
        button.addListener(
                SWT.Selection,
                event -> give(
                        channel.isSignal()
                                ? Message.signal(channel.name())
                                : Message.state(channel.name(), String.valueOf(button.getSelection()))));
        GridDataFactory.fillDefaults().applyTo(button);
        return button;
    }

    private Control field(Channel channel) {
        Composite pair = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(pair);
        GridDataFactory.fillDefaults().applyTo(pair);
        new Label(pair, SWT.NONE).setText(LegacyActionTools.escapeMnemonics(channel.name()) + " =");
        Text text = new Text(pair, SWT.BORDER);
        text.setToolTipText("Type a value, and press Enter");
        text.addListener(SWT.DefaultSelection, event -> {
            give(Message.state(channel.name(), text.getText().strip()));
            text.selectAll();
        });
        GridDataFactory.fillDefaults().grab(true, false).hint(50, SWT.DEFAULT).applyTo(text);
        return text;
    }

    private void give(Message input) {
        run.ifPresent(shown -> shown.give(input));
    }
}
