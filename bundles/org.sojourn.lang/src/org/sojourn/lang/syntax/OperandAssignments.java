package org.sojourn.lang.syntax;

import com.google.common.collect.Multimap;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.serializer.ISerializationContext;
import org.eclipse.xtext.serializer.sequencer.AssignmentFinder;
import org.sojourn.model.expression.BinaryOperation;

/**
 * Tells the serialiser that any expression can be any operand, in parentheses if need be. It would find that out by
 * going through the whole operand, at each operator, which takes minutes for a sum of a thousand terms.
 */
public class OperandAssignments extends AssignmentFinder {
    @Override
    protected Set<AbstractElement> findValidAssignmentsForContainmentRef(
            EObject owner, Multimap<AbstractElement, ISerializationContext> assignments, EObject value) {
        return owner instanceof BinaryOperation
                ? new HashSet<>(assignments.keySet())
                : super.findValidAssignmentsForContainmentRef(owner, assignments, value);
    }
}
