package org.sojourn.exchange.script;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.model.support.Subject;

/** The declaration of a transition, while a reader finds its arcs and clauses. */
public final class TransitionScript {
    /** The part that an arc plays. */
    public enum Role {
        INPUT,
        OUTPUT,
        INHIBITOR
    }

    private final Subject subject;
    private final String name;
    private final String position;
    private final Map<Role, List<String>> arcs = new EnumMap<>(Role.class);
    private String range = "";
    private String timing = "";
    private String servers = "";
    private Code guard = Code.TRUE;
    private Optional<Code> priority = Optional.empty();

    TransitionScript(Subject subject, String name, String position) {
        this.subject = subject;
        this.name = name;
        this.position = position;
    }

    public Subject subject() {
        return subject;
    }

    /** As the text has it. */
    public String name() {
        return name;
    }

    /** Makes it an array of transitions. */
    public void range(String index, Code size) {
        range = "[" + index + " below " + size + "]";
    }

    /** What stands for all of it in a measure. */
    public String all() {
        return range.isEmpty() ? name : name + "[*]";
    }

    /** An arc of multiplicity 0 is none. */
    public void arc(Role role, String place, Code multiplicity) {
        if (!multiplicity.is(0)) {
            arcs.computeIfAbsent(role, key -> new ArrayList<>())
                    .add(multiplicity.is(1) ? place : place + "[" + multiplicity.asWhole() + "]");
        }
    }

    public void require(Code condition) {
        guard = guard.with("&&", condition);
    }

    public void after(String delay) {
        timing = " after " + delay;
    }

    public void atRate(Code rate) {
        after("exponential(rate = " + rate + ")");
    }

    public void immediate(Code weight, Code rank) {
        timing = weight.is(1) ? "" : " weight " + weight;
        priority = Optional.of(rank);
    }

    public void servers(Code count) {
        servers = count.is(1) ? "" : " servers " + count;
    }

    /** Without an input arc there is one server. */
    public void infiniteServers() {
        servers = " servers infinite";
    }

    Optional<Code> priority() {
        return priority;
    }

    String text(long raisedBy) {
        String inputs = side(" ", Role.INPUT);
        return "transition " + name + range + ":" + inputs + " ->" + side(" ", Role.OUTPUT) + timing
                + (inputs.isEmpty() && servers.equals(" servers infinite") ? "" : servers)
                + priority.map(rank -> rank.with("+", Code.of(raisedBy)).folded())
                        .filter(rank -> !rank.is(1))
                        .map(rank -> " priority " + rank)
                        .orElse("")
                + (guard.is(1) ? "" : " when " + guard) + side(" unless ", Role.INHIBITOR) + position + ";";
    }

    private String side(String opening, Role role) {
        return arcs.containsKey(role) ? opening + String.join(", ", arcs.get(role)) : "";
    }
}
