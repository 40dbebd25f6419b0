package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;

/** Shows a variable, and lights a variant, in the parts whose element has its name. A notation overrides what it shows otherwise. */
public class MappingByName implements Mapping {
    private final Program program;
    private final Set<String> stateful = new HashSet<>();
    private final Map<String, List<String>> partsByName = new HashMap<>();

    public MappingByName(Graph graph, Program program) {
        this.program = program;
        for (Part part : graph.parts()) {
            if (part.element() instanceof StateElement) {
                stateful.add(part.id());
            }
            if (part.element() instanceof NamedElement element) {
                partsByName
                        .computeIfAbsent(element.getName(), name -> new ArrayList<>())
                        .add(part.id());
            }
        }
    }

    /** A variable's value, short enough for a figure. */
    public static String content(Variable variable, long bits) {
        return variable.kind() == Kind.REAL
                ? Wording.number(Kind.REAL.toDouble(bits), 4)
                : variable.kind().box(bits).toString();
    }

    @Override
    public Map<String, String> contents(long[] state) {
        Map<String, String> contents = new HashMap<>();
        for (int slot = 0; slot < program.variables().size(); slot++) {
            Variable variable = program.variables().get(slot);
            if (!variable.internal()) {
                String content = content(variable, state[slot]);
                partsByName
                        .getOrDefault(variable.subject().name(), List.of())
                        .forEach(part -> contents.put(part, content));
            }
        }
        return contents;
    }

    @Override
    public List<String> holders(Subject place) {
        return partsByName.getOrDefault(place.name(), List.of()).stream()
                .filter(stateful::contains)
                .toList();
    }

    @Override
    public List<String> parts(Variant variant, long[] state) {
        return partsByName.getOrDefault(variant.subject().name(), List.of());
    }
}
