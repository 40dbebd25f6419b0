package org.sojourn.exchange.plain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;

/**
 * A transition with one outcome and nothing but arcs and a guard to enable it, which is all that other tools have.
 *
 * @param intensity the rate of one server, or the weight; 1 for a delay that is not exponential
 * @param servers empty for infinitely many
 * @param busy how many servers work where it is enabled
 * @param inhibitors their multiplicities are constant and above 0
 */
public record Rule(
        Transition source,
        int branch,
        Pace pace,
        Phrase intensity,
        Optional<Phrase> servers,
        Phrase busy,
        Map<Place, Phrase> inputs,
        Map<Place, Phrase> outputs,
        Map<Place, Phrase> inhibitors,
        List<Phrase> guard) {

    /** The kinds of delay that the tools tell apart. */
    public enum Pace {
        IMMEDIATE,
        EXPONENTIAL,
        CLOCKED
    }

    /** The rate or weight of all servers together. */
    public Phrase total() {
        return intensity.times(busy);
    }

    /** Whether the other tools count its servers as Sojourn does. */
    public boolean hasPlainServers() {
        return !inputs.isEmpty()
                && Stream.concat(inputs.values().stream(), servers.stream())
                        .allMatch(number -> number.operands().isEmpty() && !number.contains(Phrase.Form.COUNT));
    }
}
