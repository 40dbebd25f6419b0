package org.sojourn.lang.check;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.BindingTerm;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.FieldSetting;
import org.sojourn.model.sdes.FiringMean;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Subject;

/** Infers and checks the types of tokens, of their parts, and of the filters on them. */
record TokenChecker(TypeChecker types) {
    static boolean appliesTo(Expression expression) {
        return expression instanceof FieldAccess
                || expression instanceof RecordLiteral
                || expression instanceof SymbolReference reference
                        && (reference.getSymbol() instanceof TokenVariable
                                || reference.getSymbol() instanceof ColorField
                                || reference.getSymbol() instanceof ColorValue);
    }

    /** Precondition: it {@link #appliesTo} the expression. */
    Type typeOf(Expression expression, Context context) {
        if (expression instanceof FieldAccess access) {
            if (types.typeOf(access.getRecord(), context) == Type.INVALID) {
                return Type.INVALID;
            }
            belongs(access.getField(), Colors.sortOf(access.getRecord()), access);
        } else if (expression instanceof RecordLiteral literal) {
            if (literal.getBase() == null) {
                return types.invalid(literal, "a record can only stand where a token or a field of a color is wanted");
            } else if (types.typeOf(literal.getBase(), context) == Type.INVALID) {
                return Type.INVALID;
            }
            settings(literal, Colors.sortOf(literal), context);
        } else if (((SymbolReference) expression).getSymbol() instanceof TokenVariable variable
                && !(variable.eContainer() instanceof TokenCount)
                && !context.readsState()) {
            return types.invalid(expression, context.limit() + ", so it cannot depend on '" + variable.getName() + "'");
        }
        return Colors.sortOf(expression).map(Type::of).orElse(Type.INVALID);
    }

    /** Whether a field is one of a record's. The linker sees to that in a text, but a model may come from XMI. */
    private boolean belongs(ColorField field, Optional<Sort> record, EObject use) {
        boolean belongs = record.map(Colors::fields).orElse(List.of()).contains(field);
        if (!belongs && !field.eIsProxy()) {
            types.invalid(use, Subject.of(field) + " is not of this record");
        }
        return belongs;
    }

    private void settings(RecordLiteral literal, Optional<Sort> record, Context context) {
        Set<ColorField> given = new HashSet<>();
        for (FieldSetting setting : literal.getSettings()) {
            ColorField field = setting.getField();
            if (belongs(field, record, setting)) {
                expect(
                        setting.getValue(),
                        field.getSort(),
                        context,
                        Subject.of(field).toString());
                if (!given.add(field)) {
                    types.invalid(setting, Subject.of(field) + " is set twice");
                }
            }
        }
    }

    /** Checks that an expression is a value of a sort. The role names it in the message. */
    void expect(Expression expression, Sort wanted, Context context, String role) {
        if (Type.of(wanted) == Type.INVALID) {
            return;
        }
        if (Colors.isPlain(wanted)) {
            types.expect(expression, Type.of(wanted), context, role);
        } else if (expression instanceof Conditional conditional) {
            types.expect(conditional.getCondition(), Type.BOOL, context, "what stands before '?'");
            expect(conditional.getWhenTrue(), wanted, context, role);
            expect(conditional.getWhenFalse(), wanted, context, role);
        } else if (expression instanceof RecordLiteral literal && literal.getBase() == null) {
            if (Colors.fields(wanted).isEmpty()) {
                types.invalid(literal, role + " must be " + phrase(wanted) + ", but this is a record");
            } else {
                settings(literal, Optional.of(wanted), context);
            }
        } else {
            Type found = types.typeOf(expression, context);
            Optional<Sort> sort = Colors.sortOf(expression);
            if (found != Type.INVALID
                    && sort.filter(own -> Colors.same(own, wanted)).isEmpty()) {
                types.invalid(
                        expression,
                        role + " must be " + phrase(wanted) + ", but this is "
                                + sort.map(TokenChecker::phrase).orElse(found.toString()));
            }
        }
    }

    private static String phrase(Sort sort) {
        return sort instanceof ColorSort
                ? "of color '" + Colors.name(sort) + "'"
                : Type.of(sort).toString();
    }

    void filter(TokenCount count) {
        if (Colors.tokenSort(count.getElement()).isEmpty()) {
            types.invalid(
                    count,
                    Subject.of(count.getElement()) + " has no colored tokens to filter; leave the condition out");
        } else if (Colors.countsEquals(count)) {
            expect(
                    count.getCondition(),
                    Colors.tokenSort(count.getElement()).orElseThrow(),
                    Context.FILTER,
                    "a filter");
        } else {
            types.expect(count.getCondition(), Type.BOOL, Context.FILTER, "a filter");
        }
    }

    /** Checks what a term says about the firings that it counts, if anything. */
    void firings(EventTerm term) {
        if (!(term instanceof BindingTerm || term instanceof FiringMean)
                || term.getSource().eIsProxy()) {
            return;
        }
        if (!(term.getSource() instanceof Transition || term.getSource() instanceof Action)) {
            types.invalid(term, "only the firings of a net's transition or of an action can be filtered or averaged");
        } else if (term instanceof FiringMean mean) {
            types.expect(mean.getCondition(), Type.BOOL, Context.INSTANT, "a filter");
            types.expect(mean.getValue(), Type.REAL, Context.FIRING, "what is averaged");
        } else {
            types.expect(((BindingTerm) term).getCondition(), Type.BOOL, Context.INSTANT, "a filter");
        }
    }
}
