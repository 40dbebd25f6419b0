package org.sojourn.exchange.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.model.support.Subject;

/** The text of a Petri net, while a reader finds its parts. */
public final class NetScript {
    private final ModelScript script;
    private final List<TransitionScript> transitions = new ArrayList<>();

    public NetScript(Subject net) {
        script = new ModelScript(net);
    }

    public ModelScript script() {
        return script;
    }

    /** @param head the name, with what else stands before the tokens */
    public void place(Subject place, String head, Code tokens, Optional<Code> capacity, String position) {
        script.add(
                Section.PLACES,
                "place " + head + (tokens.is(0) ? "" : " = " + tokens)
                        + capacity.map(most -> " capacity " + most).orElse("") + position + ";",
                place.location());
    }

    public TransitionScript transition(Subject subject, String id, String position) {
        TransitionScript transition =
                new TransitionScript(subject, script.claim(Section.TRANSITIONS, subject.name(), id), position);
        transitions.add(transition);
        return transition;
    }

    /** In the other tools any immediate transition goes before a timed one, so priorities are raised to start at 1. */
    public ModelScript finish() {
        double lowest = transitions.stream()
                .flatMap(transition -> transition.priority().stream())
                .flatMapToDouble(priority -> priority.value().stream())
                .reduce(1, Math::min);
        for (TransitionScript transition : transitions) {
            script.add(
                    Section.TRANSITIONS,
                    transition.text(1 - (long) lowest),
                    transition.subject().location());
        }
        return script;
    }
}
