package org.sojourn.model.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.FieldSetting;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.Removal;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.StringSort;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.sdes.Tokens;

/** What checks, scopes and the compiler all need to know about the types of tokens. It bears unresolved references. */
public final class Colors {
    private Colors() {}

    /** The fields of a record; none for any other sort. */
    public static List<ColorField> fields(Sort sort) {
        return sort instanceof ColorSort named && named.getColor() != null
                ? named.getColor().getFields()
                : List.of();
    }

    /** How many plain values a token consists of. Precondition: no record contains itself. */
    public static int width(Sort sort) {
        return fields(sort).isEmpty()
                ? 1
                : fields(sort).stream()
                        .mapToInt(field -> width(field.getSort()))
                        .sum();
    }

    /** The sort of the tokens of a coloured place or a multiset. */
    public static Optional<Sort> tokenSort(StateElement element) {
        if (element instanceof Place place) {
            return Optional.ofNullable(place.getSort());
        }
        return element instanceof StateVariable variable && variable.getSort() instanceof MultisetSort multiset
                ? Optional.ofNullable(multiset.getElement())
                : Optional.empty();
    }

    /** Whether only the oldest token of a place or a multiset can be bound. */
    public static boolean isFifo(StateElement element) {
        return element instanceof Place place
                ? place.isFifo()
                : element instanceof StateVariable variable
                        && variable.getSort() instanceof MultisetSort multiset
                        && multiset.isFifo();
    }

    /** The file of initial tokens that are written as {@code csv("name")}. */
    public static Optional<String> csvFile(Tokens tokens) {
        return tokens.getValue() instanceof Call call
                        && "csv".equals(call.getFunction())
                        && call.getArguments().size() == 1
                        && call.getArguments().get(0).getName() == null
                        && call.getArguments().get(0).getValue() instanceof StringLiteral name
                ? Optional.ofNullable(name.getValue())
                : Optional.empty();
    }

    /** Those of a transition's input arcs, or those that an action takes. Of several with one name, the first counts. */
    public static List<TokenVariable> variables(EObject activity) {
        if (activity instanceof Transition transition) {
            return transition.getInputs().stream()
                    .map(Arc::getVariable)
                    .filter(Objects::nonNull)
                    .filter(variable -> constant(variable).isEmpty())
                    .toList();
        }
        return activity instanceof Action action ? action.getTakes() : List.of();
    }

    /** The value of its place's enumeration that is meant where an input arc names one in place of a variable. */
    public static Optional<ColorValue> constant(TokenVariable variable) {
        return variable.eContainer() instanceof Arc arc
                        && arc.getPlace() != null
                        && arc.getPlace().getSort() instanceof ColorSort named
                        && named.getColor() != null
                ? named.getColor().getValues().stream()
                        .filter(value -> Objects.equals(value.getName(), variable.getName()))
                        .findFirst()
                : Optional.empty();
    }

    /** The value that an arc carries; empty if it binds a variable, carries plain tokens or leaves the value to modes. */
    public static Optional<Expression> token(Arc arc) {
        return arc.getVariable() == null
                ? Optional.ofNullable(arc.getToken())
                : constant(arc.getVariable()).map(Expressions::refer);
    }

    /** Whether a filter is a value, as in {@code #Crossing(train)}, and so counts the tokens that equal it. */
    public static boolean countsEquals(TokenCount filter) {
        Expression given = filter.getCondition();
        return filter.getVariable() == null
                && tokenSort(filter.getElement())
                        .filter(sort -> isPlain(sort)
                                ? sort instanceof IntegerSort && given instanceof IntegerLiteral
                                : given instanceof RecordLiteral
                                        || sortOf(given)
                                                .filter(own -> same(own, sort))
                                                .isPresent())
                        .isPresent();
    }

    /** The declarations, each enumeration followed by its values, which have names in the whole model too. */
    public static List<NamedElement> withValues(List<Declaration> declarations) {
        List<NamedElement> all = new ArrayList<>();
        for (Declaration declaration : declarations) {
            all.add(declaration);
            if (declaration instanceof Color color) {
                all.addAll(color.getValues());
            }
        }
        return all;
    }

    /** Where the token of a variable lies. */
    public static StateElement source(TokenVariable variable) {
        if (variable.eContainer() instanceof Arc arc) {
            return arc.getPlace();
        }
        return variable.eContainer() instanceof TokenCount count ? count.getElement() : variable.getSource();
    }

    /** The sort of a token variable, a field or a value of an enumeration. */
    public static Optional<Sort> sortOf(Symbol symbol) {
        if (symbol instanceof TokenVariable variable) {
            return tokenSort(source(variable));
        } else if (symbol instanceof ColorValue value) {
            ColorSort sort = SdesFactory.eINSTANCE.createColorSort();
            sort.setColor((Color) value.eContainer());
            return Optional.of(sort);
        }
        return symbol instanceof ColorField field ? Optional.ofNullable(field.getSort()) : Optional.empty();
    }

    /** The sort of a token, a part of one or a text, where the expression shows it by itself. */
    public static Optional<Sort> sortOf(Expression expression) {
        if (expression instanceof SymbolReference reference) {
            return sortOf(reference.getSymbol());
        } else if (expression instanceof FieldAccess access) {
            return sortOf(access.getField());
        } else if (expression instanceof RecordLiteral literal) {
            return sortOf(literal.getBase());
        } else if (expression instanceof Conditional conditional) {
            return sharedSort(conditional.getWhenTrue(), conditional.getWhenFalse());
        }
        return expression instanceof StringLiteral
                ? Optional.of(SdesFactory.eINSTANCE.createStringSort())
                : Optional.empty();
    }

    /** The same, or else the sort that is wanted where the expression stands. */
    public static Optional<Sort> inferred(Expression expression) {
        return sortOf(expression).or(() -> wanted(expression.eContainer()));
    }

    private static Optional<Sort> wanted(EObject user) {
        if (user instanceof Arc arc) {
            return tokenSort(arc.getPlace());
        } else if (user instanceof Tokens) {
            return tokenSort((StateElement) user.eContainer());
        } else if (user instanceof Addition addition) {
            return tokenSort(addition.getVariable());
        } else if (user instanceof Removal removal) {
            return tokenSort(removal.getVariable());
        } else if (user instanceof TokenCount filter) {
            return tokenSort(filter.getElement());
        } else if (user instanceof FieldSetting setting) {
            return sortOf(setting.getField());
        } else if (user instanceof BinaryOperation comparison) {
            return sharedSort(comparison.getLeft(), comparison.getRight());
        }
        return user instanceof Conditional conditional ? inferred(conditional) : Optional.empty();
    }

    /** The colour or text sort that two expressions must share, if one of them has such a sort. */
    public static Optional<Sort> sharedSort(Expression first, Expression second) {
        return sortOf(first)
                .filter(sort -> !isPlain(sort))
                .or(() -> sortOf(second).filter(sort -> !isPlain(sort)));
    }

    /** Whether its values are numbers or truth values. */
    public static boolean isPlain(Sort sort) {
        return !(sort instanceof ColorSort || sort instanceof StringSort);
    }

    public static boolean same(Sort a, Sort b) {
        return a instanceof ColorSort first && b instanceof ColorSort second
                ? first.getColor() == second.getColor()
                : a.eClass() == b.eClass();
    }

    /** As the language writes the sort of a token. */
    public static String name(Sort sort) {
        if (sort instanceof ColorSort named) {
            return named.getColor().getName();
        } else if (sort instanceof DateSort) {
            return "datetime";
        }
        return sort instanceof IntegerSort
                ? "int"
                : sort instanceof BooleanSort ? "bool" : sort instanceof StringSort ? "string" : "real";
    }
}
