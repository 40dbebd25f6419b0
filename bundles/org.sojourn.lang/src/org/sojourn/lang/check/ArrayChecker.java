package org.sojourn.lang.check;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.builtin.Aggregation;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.StateOutput;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.Wildcard;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.PortConnection;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.FiringMean;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** The checks of arrays, of the references that pick from them, and of what combines their elements. */
record ArrayChecker(TypeChecker types) {
    /** @param inNet whether what is checked belongs to a net, or observes one */
    void check(EObject root, boolean inNet) {
        for (EObject part : Models.within(root, EObject.class)) {
            if (part instanceof ArrayIndex range) {
                range(range, inNet);
            }
            for (EReference reference : part.eClass().getEAllReferences()) {
                if (!reference.isContainment() && !reference.isMany() && !isWhole(part, reference)) {
                    reference(part, reference);
                }
            }
        }
    }

    /** Whether the reference only repeats a path, or means a whole array. */
    private static boolean isWhole(EObject part, EReference reference) {
        return part instanceof PathReference user && user.getPath() != null
                || reference == NetPackage.Literals.PORT_CONNECTION__PORT;
    }

    private void range(ArrayIndex range, boolean inNet) {
        if (!inNet) {
            types.invalid(range, "only a net can have arrays, or combine values over a range");
        } else if (range.eContainer() instanceof Parameter
                || range.eContainer() instanceof StateOutput
                || range.eContainer() instanceof Color
                || range.eContainer() instanceof Mode) {
            types.invalid(range, Subject.of((NamedElement) range.eContainer()) + " cannot be an array");
        } else if (range.getCount() == null && (range.getFirst() == null || range.getLast() == null)) {
            types.invalid(range, "an index needs a count, or a first and a last value");
        }
        types.expect(range.getCount(), Type.INT, Context.CONSTANT, "the size of a range");
        types.expect(range.getFirst(), Type.INT, Context.CONSTANT, "an index");
        types.expect(range.getLast(), Type.INT, Context.CONSTANT, "an index");
    }

    private void reference(EObject user, EReference reference) {
        if (!(user.eGet(reference) instanceof Declaration target) || target.eIsProxy()) {
            return;
        }
        Optional<Expression> index = Paths.index(user, reference);
        String name = Names.spell(Naming.of(target));
        if (index.isEmpty() && Paths.isArray(target)) {
            types.invalid(
                    user,
                    Subject.of(target) + " is an array; say which element is meant, as in "
                            + (user instanceof SymbolReference ? "measure{" + name + "[0]}" : name + "[0]")
                            + (takesAll(user) ? ", or " + name + "[*] for all" : ""));
        } else if (index.isPresent() && !Paths.isArray(target)) {
            types.invalid(
                    index.get(),
                    Subject.of(target) + " is no array, so it takes no index"
                            + (Models.enclosing(user, Addition.class).isPresent()
                                    ? "; before a number of copies, put the value in parentheses"
                                    : ""));
        } else if (index.isPresent() && !(index.get() instanceof Wildcard)) {
            types.expect(index.get(), Type.INT, Context.CONSTANT, "an index");
        } else if (index.isPresent() && !takesAll(user)) {
            types.invalid(index.get(), "this needs one element of " + Subject.of(target) + ", not all");
        }
    }

    /** Whether all elements at once have a meaning here: their sum, an arc for each, or an array of ports. */
    private static boolean takesAll(EObject part) {
        EObject user = part instanceof PathStep step ? Paths.user(step) : part;
        if (user instanceof PortConnection connection) {
            return Paths.isArray(connection.getPort());
        } else if (user instanceof StateReference count) {
            return !(count.getElement() instanceof StateVariable variable && variable.getSort() instanceof BooleanSort);
        }
        return user instanceof Arc
                || user instanceof EventTerm && !(user instanceof FiringMean)
                || user instanceof SymbolReference && part != user;
    }

    Type typeOf(Aggregate aggregate, Context context) {
        Optional<Aggregation> known = Aggregation.named(aggregate.getFunction());
        if (known.isEmpty()) {
            return types.invalid(
                    aggregate,
                    "'" + aggregate.getFunction() + "' cannot run over a range; these can: "
                            + Wording.list(Stream.of(Aggregation.values())
                                    .map(Aggregation::word)
                                    .toList()));
        }
        Aggregation kind = known.get();
        Type body = types.expect(
                aggregate.getBody(),
                kind.ofConditions() ? Type.BOOL : Type.REAL,
                context,
                "what stands in " + kind.word() + "(...)");
        return kind == Aggregation.COUNT && body != Type.INVALID ? Type.INT : body;
    }
}
