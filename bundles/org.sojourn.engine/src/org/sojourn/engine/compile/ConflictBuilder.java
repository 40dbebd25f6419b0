package org.sojourn.engine.compile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Conflict;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.Activity;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.ConflictPolicy;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Compiles the conflict rules. */
record ConflictBuilder(Sdes sdes, Function<NamedElement, Subject> subjects) {
    /** Lets the weights alone decide among the members of a random rule. Precondition: no variant is built yet. */
    void levelPriorities(Scope scope) {
        for (Conflicts rule : Models.declared(sdes, Conflicts.class)) {
            for (Activity member : rule.getMembers()) {
                if (rule.getPolicy() == ConflictPolicy.RANDOM && member.getPriority() != null) {
                    scope.bind(member.getPriority(), Terms.integer(1));
                }
            }
        }
    }

    List<Conflict> build(List<VariantBuilder.Built> built) {
        return Models.declared(sdes, Conflicts.class).stream()
                .map(rule -> new Conflict(
                        subjects.apply(rule),
                        rule.getPolicy(),
                        IntStream.range(0, built.size())
                                .filter(v -> !built.get(v).variant().internal()
                                        && EcoreUtil.isAncestor(
                                                rule.getMembers(), built.get(v).action()))
                                .boxed()
                                .toList(),
                        Optional.empty()))
                .toList();
    }
}
