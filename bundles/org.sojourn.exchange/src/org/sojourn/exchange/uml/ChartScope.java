package org.sojourn.exchange.uml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.StatechartFactory;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Origin;

/** The names of one statechart that is being imported. Parameters, variables and signals are declared on first use. */
final class ChartScope implements FormulaReader.Vocabulary {
    private static final long PRESUMED_LIMIT = 1000;
    private static final Pattern PARAMETER = Pattern.compile(
            "(?:in|out|inout)?\\s*\\$(`[^`]+`|[\\p{L}\\p{N}_]+)\\s*(?::\\s*(\\w+))?\\s*=(.+)", Pattern.DOTALL);
    private static final Pattern RANGE = Pattern.compile("\\s*\\[?(.+?)\\.\\.(.+?)]?\\s*");

    private final UmlIndex index;
    private final Tags tags;
    private final List<Diagnostic> diagnostics;
    private final XmlElement machine;
    private final Map<String, Matcher> context = new LinkedHashMap<>();
    private final Map<String, XmlElement> attributes = new HashMap<>();
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();
    private final Map<String, StateVariable> variables = new LinkedHashMap<>();
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, NamedElement> states = new HashMap<>();
    private final Map<String, NamedElement> events = new HashMap<>();
    private final Map<String, String> standIns = new HashMap<>();
    private final Map<String, Measure> measures = new LinkedHashMap<>();

    ChartScope(UmlIndex index, Tags tags, XmlElement machine, List<Diagnostic> diagnostics) {
        this.index = index;
        this.tags = tags;
        this.machine = machine;
        this.diagnostics = diagnostics;
        tags.takeAll(Tags.PARAMETERS).stream()
                .flatMap(tag -> Tuples.split(tag.value().replaceAll("(?s)^\\{(.*)}$", "$1"), ",").stream())
                .map(PARAMETER::matcher)
                .filter(Matcher::matches)
                .forEach(found -> context.putIfAbsent(found.group(1).replace("`", ""), found));
        index.owner(machine).ifPresent(this::addAttributes);
        addAttributes(machine);
    }

    void addAttributes(XmlElement owner) {
        UmlIndex.children(owner, "ownedAttribute")
                .forEach(attribute ->
                        UmlIndex.name(attribute).ifPresent(name -> attributes.putIfAbsent(name, attribute)));
    }

    void warn(Location location, String message) {
        diagnostics.add(Diagnostic.warning(location, message));
    }

    /** Gives a vertex its name, or one like it that is still free. */
    void name(ChartVertex vertex, XmlElement element, String fallback) {
        String wanted = UmlIndex.name(element).orElse(fallback);
        vertex.setName(free(wanted, name -> states.containsKey(name) || attributes.containsKey(name)));
        states.put(vertex.getName(), vertex);
        if (vertex instanceof StateElement && UmlIndex.name(element).isPresent() && !wanted.equals(vertex.getName())) {
            diagnostics.add(Diagnostic.note(
                    element.location(),
                    "the name '" + wanted + "' is taken, so this state is called '" + vertex.getName() + "'"));
        }
    }

    /** Transitions often bear the name of their signal, which then keeps it. */
    void name(ChartTransition transition, String wanted) {
        if (events.putIfAbsent(wanted, transition) == null) {
            transition.setName(wanted);
        }
    }

    static String free(String wanted, Predicate<String> taken) {
        String name = wanted;
        for (int number = 2; taken.test(name); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }

    Signal signal(String name, Location location) {
        return signals.computeIfAbsent(name, key -> {
            Signal signal = StatechartFactory.eINSTANCE.createSignal();
            signal.setName(name);
            Origin.set(signal, location);
            events.put(name, signal);
            return signal;
        });
    }

    @Override
    public Expression parameter(String name) {
        if (!parameters.containsKey(name)) {
            Matcher declaration = context.remove(name);
            ParameterType type = ParameterType.REAL;
            Expression value = null;
            if (declaration != null) {
                type = "Integer".equals(declaration.group(2))
                        ? ParameterType.INTEGER
                        : "Boolean".equals(declaration.group(2)) ? ParameterType.BOOLEAN : type;
                value = attempt(declaration.group(3)).orElse(null);
            }
            if (value == null) {
                warn(
                        machine.location(),
                        "the file gives $" + name + " no value, so it is 1; set it with --set " + name + "=...");
            }
            declare(name, value == null ? ParameterType.REAL : type, value == null ? Expressions.integer(1) : value);
        }
        return Expressions.refer(parameters.get(name));
    }

    private Optional<Expression> attempt(String text) {
        try {
            return Optional.of(FormulaReader.read(text, this));
        } catch (Unreadable e) {
            return Optional.empty();
        }
    }

    private void declare(String name, ParameterType type, Expression value) {
        Parameter parameter = CoreFactory.eINSTANCE.createParameter();
        parameter.setName(name);
        parameter.setValue(value);
        if (type != ParameterType.REAL) {
            parameter.setType(type);
        }
        parameters.putIfAbsent(name, parameter);
    }

    /** A switch that stands in for a guard that cannot be read. Guards with the same text share it. */
    SymbolReference standIn(String guard) {
        String word = guard.replaceAll("[^\\p{L}\\p{N}_]+", " ").strip().replace(' ', '_');
        String name = free(
                word.isEmpty() ? "guard" : word,
                taken -> context.containsKey(taken)
                        || parameters.containsKey(taken) && !guard.equals(standIns.get(taken)));
        standIns.put(name, guard);
        declare(name, ParameterType.BOOLEAN, Expressions.truth(true));
        return Expressions.refer(parameters.get(name));
    }

    @Override
    public Expression value(String name) throws Unreadable {
        if (measures.containsKey(name)) {
            return Expressions.refer(measures.get(name));
        } else if (!attributes.containsKey(name)
                && (context.containsKey(name) || parameters.containsKey(name) && !standIns.containsKey(name))) {
            return parameter(name);
        }
        return Expressions.read(variable(name));
    }

    StateVariable variable(String name) throws Unreadable {
        if (variables.containsKey(name)) {
            return variables.get(name);
        }
        XmlElement attribute = attributes.remove(name);
        String type = attribute == null ? "" : typeOf(attribute);
        if (!type.matches("(?i).*(bool|int|natural|long|short).*")) {
            throw new Unreadable("'" + name + "' is no Integer or Boolean attribute of the machine or its class");
        }
        StateVariable variable = SdesFactory.eINSTANCE.createStateVariable();
        variable.setName(name);
        Origin.set(variable, attribute.location());
        Optional<String> initial = attribute.child("defaultValue").flatMap(UmlIndex::value);
        variable.setInitial(initial.isPresent() ? FormulaReader.read(initial.get(), this) : null);
        variable.setSort(
                type.matches("(?i).*bool.*") ? SdesFactory.eINSTANCE.createBooleanSort() : range(attribute, name));
        variables.put(name, variable);
        return variable;
    }

    private String typeOf(XmlElement attribute) {
        return index.target(attribute, "type")
                .flatMap(UmlIndex::name)
                .or(() -> attribute
                        .child("type")
                        .flatMap(type -> type.attribute("href"))
                        .map(uri -> uri.substring(uri.indexOf('#') + 1)))
                .or(() -> attribute.child("defaultValue").map(UmlIndex::type))
                .orElse("");
    }

    private Sort range(XmlElement attribute, String name) throws Unreadable {
        IntegerSort range = SdesFactory.eINSTANCE.createIntegerSort();
        Optional<Matcher> given = tags.comments(attribute).stream()
                .map(RANGE::matcher)
                .filter(Matcher::matches)
                .findFirst();
        range.setLower(given.isPresent() ? FormulaReader.read(given.get().group(1), this) : Expressions.integer(0));
        range.setUpper(
                given.isPresent()
                        ? FormulaReader.read(given.get().group(2), this)
                        : Expressions.integer(PRESUMED_LIMIT));
        if (given.isEmpty()) {
            diagnostics.add(Diagnostic.note(
                    attribute.location(),
                    "'" + name + "' may go from 0 to " + PRESUMED_LIMIT
                            + "; for another range, give it a comment such as 0..3"));
        }
        return range;
    }

    @Override
    public StateElement state(String name) throws Unreadable {
        if (states.get(name) instanceof StateElement state) {
            return state;
        } else if (attributes.containsKey(name) || variables.containsKey(name)) {
            return variable(name);
        }
        throw new Unreadable("there is no state '" + name + "'");
    }

    @Override
    public EventSource event(String name) throws Unreadable {
        if (events.get(name) instanceof EventSource event) {
            return event;
        }
        throw new Unreadable("there is no signal or transition '" + name + "'");
    }

    /** Declares a measure, so that others can name it before it has its value. */
    Measure measure(String name) {
        return measures.computeIfAbsent(name, key -> {
            Measure measure = CoreFactory.eINSTANCE.createMeasure();
            measure.setName(name);
            return measure;
        });
    }

    /** Puts all that has been declared around the states and transitions. */
    void finish(Statechart chart) {
        chart.getDeclarations()
                .addAll(
                        0,
                        Stream.of(parameters, variables, signals)
                                .<Declaration>flatMap(declared -> declared.values().stream())
                                .toList());
        chart.getDeclarations().addAll(measures.values());
    }
}
