package org.sojourn.control.link;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.control.Message;

/** The routes of one connection. */
final class Routes {
    private static final int LONGEST_QUOTE = 80;

    private final Map<String, List<Route>> inputsByTopic;
    private final Map<String, List<Route>> outputsByName;

    Routes(List<Route> routes) {
        inputsByTopic =
                routes.stream().filter(route -> route.channel().isInput()).collect(Collectors.groupingBy(Route::topic));
        outputsByName = routes.stream()
                .filter(route -> !route.channel().isInput())
                .collect(Collectors.groupingBy(route -> route.channel().name()));
    }

    Set<String> inputTopics() {
        return inputsByTopic.keySet();
    }

    List<Route> inputs(String topic) {
        return inputsByTopic.getOrDefault(topic, List.of());
    }

    List<Route> carrying(Message output) {
        return outputsByName.getOrDefault(output.name(), List.of()).stream()
                .filter(route -> route.carries(output))
                .toList();
    }

    /** The inputs that some data stands for, in the order of their routes. */
    List<Message> read(String topic, byte[] data) {
        List<Route> fitting = inputs(topic).stream()
                .filter(route -> route.read(data).isPresent())
                .toList();
        int best = fitting.stream()
                .mapToInt(route -> route.form().specificity())
                .max()
                .orElse(0);
        return fitting.stream()
                .filter(route -> route.form().specificity() == best)
                .flatMap(route -> route.read(data).stream())
                .toList();
    }

    /** The start of some data, for the log: as text if it is one, and else as a mapping gives bytes. */
    static String quote(byte[] data) {
        String text = Form.textOf(data);
        String shown = text.chars().anyMatch(c -> Character.isISOControl(c) || c == '\uFFFD')
                ? HexFormat.ofDelimiter(" ")
                        .withPrefix("0x")
                        .formatHex(Arrays.copyOf(data, Math.min(data.length, LONGEST_QUOTE)))
                : text;
        return shown.length() > LONGEST_QUOTE ? shown.substring(0, LONGEST_QUOTE) + "…" : shown;
    }
}
