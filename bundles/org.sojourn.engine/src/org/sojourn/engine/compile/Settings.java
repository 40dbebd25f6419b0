package org.sojourn.engine.compile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** Gives each parameter its value: the one that the user set, or else that of its declaration. */
record Settings(Scope scope, Function<NamedElement, Subject> subjects) {
    Map<String, Object> bind(List<Parameter> parameters, Map<String, String> settings) {
        List<String> names = parameters.stream().map(Parameter::getName).toList();
        for (String name : settings.keySet()) {
            if (!names.contains(name)) {
                throw new UsageException("the model has no parameter '" + name + "'"
                        + (names.isEmpty() ? "" : "; it has " + Wording.list(names)));
            }
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            Kind kind = switch (parameter.getType()) {
                case INTEGER -> Kind.INT;
                case REAL -> Kind.REAL;
                case BOOLEAN -> Kind.BOOL;
            };
            String setting = settings.get(parameter.getName());
            long bits = setting == null
                    ? scope.constant(parameter.getValue(), kind, subjects.apply(parameter))
                    : parse(setting.strip(), kind, parameter.getName());
            scope.bind(parameter, new Term.Constant(kind, bits));
            values.put(parameter.getName(), kind.box(bits));
        }
        return Collections.unmodifiableMap(values);
    }

    private static long parse(String text, Kind kind, String name) {
        if (kind == Kind.BOOL) {
            if (!text.equals("true") && !text.equals("false")) {
                throw new UsageException("parameter '" + name + "' must be true or false, not '" + text + "'");
            }
            return text.equals("true") ? 1 : 0;
        }
        String what = "parameter '" + name + "'";
        return kind == Kind.INT ? Numbers.integer(text, what) : Double.doubleToLongBits(Numbers.real(text, what));
    }
}
