package org.sojourn.lang.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.builtin.Signature;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.support.Wording;

/** Checks the calls of functions and distributions against their signatures. */
final class CallChecker {
    private final TypeChecker types;
    private final Consumer<Finding> report;

    CallChecker(TypeChecker types, Consumer<Finding> report) {
        this.types = types;
        this.report = report;
    }

    Type typeOf(Call call, Context context) {
        return Builtin.named(call.getFunction())
                .map(function -> function(call, function, context))
                .or(() -> DistributionKind.named(call.getFunction()).map(kind -> distribution(call, kind, context)))
                .orElseGet(() -> unknown(call));
    }

    private Type unknown(Call call) {
        List<String> known = Stream.concat(
                        Stream.of(Builtin.values()).map(Builtin::word),
                        Stream.of(DistributionKind.values()).map(DistributionKind::word))
                .toList();
        String word = call.getFunction();
        report.accept(Finding.error(
                        call, "there is no function or distribution '" + word + "'" + Wording.didYouMean(word, known))
                .at(ExpressionPackage.Literals.CALL__FUNCTION)
                .mendedBy(Wording.nearest(word, known).stream().toList()));
        return Type.INVALID;
    }

    private Type function(Call call, Builtin function, Context context) {
        List<Argument> arguments = call.getArguments();
        if (function == Builtin.EXP && call.eContainingFeature() == CorePackage.Literals.ACTIVITY__DELAY) {
            return types.invalid(
                    call,
                    "exp(...) is the number e to a power; for a random delay write "
                            + DistributionKind.EXPONENTIAL.usage() + ", and for a fixed one deterministic(exp(...))");
        }
        if (arguments.size() < function.fewestArguments()
                || arguments.size() > function.mostArguments()
                || arguments.stream().anyMatch(argument -> argument.getName() != null)) {
            String more = function.mostArguments() > function.fewestArguments() ? " or more" : "";
            return types.invalid(
                    call,
                    function.word() + " takes " + Wording.count(function.fewestArguments(), "argument") + more
                            + ", without names");
        }
        if (function == Builtin.MIN || function == Builtin.MAX) {
            List<Expression> values = arguments.stream().map(Argument::getValue).toList();
            return new DateChecker(types)
                    .alike(
                            values,
                            values.stream()
                                    .map(value -> types.typeOf(value, context))
                                    .toList(),
                            context,
                            "an argument of " + function.word());
        }
        Type wanted = function == Builtin.DIV || function == Builtin.NATURAL ? Type.INT : Type.REAL;
        Type widest = Type.INT;
        for (Argument argument : arguments) {
            widest = TypeChecker.wider(
                    widest, types.expect(argument.getValue(), wanted, context, "an argument of " + function.word()));
        }
        return switch (function) {
            case MIN, MAX, ABS -> widest;
            case FLOOR, CEIL, DIV, NATURAL -> Type.INT;
            case EXP, LN, SQRT, POW -> Type.REAL;
        };
    }

    private Type distribution(Call call, DistributionKind kind, Context context) {
        Optional<Map<Signature.Slot, Expression>> bound = kind.bind(call);
        if (bound.isEmpty()) {
            return unbound(call, kind);
        }
        Context inner = kind.isExponential() && context == Context.INSTANT ? Context.STATE : context;
        bound.get()
                .forEach((slot, value) ->
                        argument(value, slot.shape(), inner, "'" + slot.name() + "' of " + kind.word()));
        return context == Context.TOKEN ? Type.REAL : Type.DELAY;
    }

    private Type unbound(Call call, DistributionKind kind) {
        List<Argument> arguments = call.getArguments();
        List<Signature> sameLength = kind.signatures().stream()
                .filter(s -> s.slots().size() == arguments.size() && s.positional() == arguments.size() - 1)
                .toList();
        if (sameLength.size() < 2 || arguments.get(arguments.size() - 1).getName() != null) {
            return types.invalid(call, "these arguments do not fit; write " + kind.usage());
        }
        Argument last = arguments.get(arguments.size() - 1);
        List<String> names = sameLength.stream()
                .map(s -> s.slots().get(s.positional()).name())
                .toList();
        String text = SourceText.of(last);
        report.accept(Finding.error(
                        last, "say whether this is the " + String.join(" or the ", names) + ": write " + kind.usage())
                .mendedBy(names.stream().map(name -> name + " = " + text).toList()));
        return Type.INVALID;
    }

    private void argument(Expression value, Signature.Shape shape, Context context, String role) {
        switch (shape) {
            case NUMBER -> types.expect(value, Type.REAL, context, role);
            case INTEGER -> types.expect(value, Type.INT, context, role);
            case TEXT -> types.expect(value, Type.TEXT, context, role);
            case LIST -> elements(value, Signature.Shape.NUMBER, context, role);
            case TABLE -> elements(value, Signature.Shape.LIST, context, role);
        }
    }

    private void elements(Expression value, Signature.Shape shape, Context context, String role) {
        if (value instanceof ListLiteral list) {
            list.getElements().forEach(element -> argument(element, shape, context, "an entry of " + role));
        } else {
            types.invalid(value, role + " must be a list, such as [1, 2]");
        }
    }
}
