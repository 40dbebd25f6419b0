package org.sojourn.lang.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** All static checks of a model, whether it was typed, imported or built by a program. */
public final class ModelChecker {
    private final List<Finding> findings = new ArrayList<>();
    private final TypeChecker types = new TypeChecker(findings::add);

    private ModelChecker() {}

    /** Precondition: no required part is missing; references may be unresolved. */
    public static List<Finding> check(ModelFile file) {
        ModelChecker checker = new ModelChecker();
        checker.uniqueNames(file.getModels());
        checker.uniqueNames(file.getDeclarations());
        checker.uniqueNames(Models.ofKind(Colors.withValues(file.getDeclarations()), Symbol.class));
        new FileChecker(checker.types, checker.findings::add).check(file);
        file.getModels().forEach(checker::model);
        return checker.findings;
    }

    /** The same for a model that is in no file. */
    public static List<Finding> check(Model model) {
        ModelChecker checker = new ModelChecker();
        checker.model(model);
        return checker.findings;
    }

    /** Checks measures that stand outside the model that they observe. */
    public static List<Finding> checkMeasures(List<Measure> measures, Model observed) {
        ModelChecker checker = new ModelChecker();
        checker.uniqueNames(measures);
        checker.measures(measures);
        measures.forEach(measure -> new ArrayChecker(checker.types).check(measure, observed instanceof Net));
        return checker.findings;
    }

    /** The required parts that are missing or point nowhere, in a file that no grammar has vouched for. */
    public static List<Finding> checkCompleteness(ModelFile file) {
        List<Finding> findings = new ArrayList<>();
        for (EObject element : Models.within(file, EObject.class)) {
            if (element instanceof Declaration && level(element) > Models.DEEPEST) {
                return List.of(Finding.error(
                        element,
                        "pages or states are nested more than " + Wording.count(Models.DEEPEST, "level")
                                + " deep, which is the limit"));
            }
            for (EStructuralFeature feature : element.eClass().getEAllStructuralFeatures()) {
                if (feature.isRequired() && !isOptionalName(element, feature) && !isPresent(element, feature)) {
                    String owner = Models.enclosing(element, NamedElement.class)
                            .map(e -> " in " + Subject.of(e))
                            .orElse("");
                    findings.add(Finding.error(
                            element,
                            "an element of type " + element.eClass().getName() + owner + " lacks its '"
                                    + feature.getName() + "'"));
                }
            }
        }
        return findings;
    }

    /** How many elements lie around it, the file aside. */
    private static long level(EObject element) {
        return Stream.iterate(element.eContainer(), Objects::nonNull, EObject::eContainer)
                        .count()
                - 1;
    }

    private static boolean isOptionalName(EObject element, EStructuralFeature feature) {
        return feature == ExpressionPackage.Literals.NAMED_ELEMENT__NAME && !Naming.needsName(element);
    }

    private static boolean isPresent(EObject element, EStructuralFeature feature) {
        if (element.eGet(feature, false) instanceof EObject target) {
            return !target.eIsProxy()
                    && (Models.enclosing(target, Model.class).equals(Models.enclosing(element, Model.class))
                            || Models.enclosing(element, Net.class).isPresent()
                            || Paths.isShared(target));
        }
        return element.eIsSet(feature);
    }

    /** Of a model, or of one of its pages. */
    private void names(List<Declaration> all) {
        uniqueNames(Models.ofKind(all, NamedElement.class).stream()
                .filter(each ->
                        each instanceof StateElement && !(each instanceof Sender) || each instanceof ChartVertex)
                .toList());
        uniqueNames(Models.ofKind(all, EventSource.class));
        distinctChannels(Models.ofKind(all, PlantChannel.class));
        uniqueNames(Models.ofKind(Colors.withValues(all), Symbol.class));
        for (Class<? extends NamedElement> kind :
                List.of(Color.class, Submachine.class, CustomerClass.class, Subnet.class)) {
            uniqueNames(Models.ofKind(all, kind));
        }
        parameters(Models.ofKind(all, Parameter.class));
    }

    /** The plant tells them apart by their names alone. What is a parameter or an event too has been checked as such. */
    private void distinctChannels(List<PlantChannel> channels) {
        Set<EObject> blamed = findings.stream().map(Finding::element).collect(Collectors.toSet());
        uniqueNames(
                channels.stream().filter(channel -> !blamed.contains(channel)).toList());
    }

    private void model(Model model) {
        List<Declaration> declarations = new ArrayList<>(model.getDeclarations());
        names(Models.allDeclarations(model));
        for (Page page : Models.within(model, Page.class)) {
            declarations.addAll(page.getDeclarations());
            names(page.getDeclarations());
        }
        new ArrayChecker(types).check(model, model instanceof Net);
        Models.within(model, Activity.class).forEach(this::clauses);
        new ChannelChecker(types, findings::add).check(model);
        ClassChecker own = new FluidChecker(checkerOf(model), types, findings::add);
        own = model instanceof Net ? new SubnetChecker(own, types, findings::add) : own;
        for (Declaration declaration : declarations) {
            if (!(declaration instanceof Parameter
                    || declaration instanceof Measure
                    || declaration instanceof PlantChannel && !(declaration instanceof Signal)
                    || own.check(declaration))) {
                findings.add(Finding.error(
                        declaration, Subject.of(declaration) + " cannot be part of " + Subject.of(model)));
            }
        }
        own.checkWhole(model);
        DateChecker.calendar(model).ifPresent(findings::add);
        measures(Models.ofKind(declarations, Measure.class));
    }

    private ClassChecker checkerOf(Model model) {
        if (model instanceof Net) {
            return new NetChecker(types, findings::add);
        } else if (model instanceof Statechart) {
            return new ChartChecker(types, findings::add);
        } else if (model instanceof Automaton) {
            return new AutomatonChecker(types, findings::add);
        }
        return model instanceof QueueingNetwork
                ? new QueueingChecker(types, findings::add)
                : new SdesChecker(types, findings::add);
    }

    private void uniqueNames(List<? extends NamedElement> elements) {
        Map<String, NamedElement> seen = new HashMap<>();
        for (NamedElement element : elements) {
            NamedElement first = seen.putIfAbsent(element.getName(), element);
            if (first != null && element.getName() != null) {
                findings.add(
                        Finding.error(element, "there is already a " + Subject.of(first) + "; rename one of them"));
            }
        }
    }

    private void parameters(List<Parameter> parameters) {
        Set<Symbol> earlier = new HashSet<>();
        for (Parameter parameter : parameters) {
            types.expect(
                    parameter.getValue(),
                    Type.of(parameter.getType()),
                    Context.CONSTANT,
                    "the value of " + Subject.of(parameter));
            for (SymbolReference reference : Models.within(parameter, SymbolReference.class)) {
                if (reference.getSymbol() instanceof Parameter used
                        && used.eContainer() == parameter.eContainer()
                        && !earlier.contains(used)) {
                    findings.add(Finding.error(
                            reference,
                            "a parameter can only use those declared before it, and '" + used.getName() + "' is not"));
                }
            }
            earlier.add(parameter);
        }
    }

    private void clauses(Activity activity) {
        types.expect(activity.getDelay(), Type.DELAY, Context.INSTANT, "a delay");
        types.expect(activity.getGuard(), Type.BOOL, Context.STATE, "a guard");
        types.expect(activity.getSpeed(), Type.REAL, Context.STATE, "a speed");
        if (Modes.lacksDelay(activity) && activity.getSpeed() != null) {
            findings.add(Finding.error(activity.getSpeed(), "only a delay has a speed; is 'after' missing?"));
        }
        types.expect(activity.getWeight(), Type.REAL, Context.INSTANT, "a weight");
        types.expect(activity.getPriority(), Type.INT, Context.CONSTANT, "a priority");
        if (!(activity.getServers() instanceof InfiniteLiteral)) {
            types.expect(activity.getServers(), Type.INT, Context.STATE, "the number of servers");
        }
        if (Modes.lacksDelay(activity) && (activity.isSetInterruption() || activity.isSetChange())) {
            findings.add(Finding.warning(
                    activity,
                    Subject.of(activity) + " is immediate, so its memory policy has no effect; is 'after' missing?"));
        }
    }

    private void measures(List<Measure> measures) {
        Set<Measure> done = new HashSet<>();
        for (Measure measure : measures) {
            types.expect(measure.getValue(), Type.REAL, Context.MEASURE, "a measure");
            findCycles(measure, new HashSet<>(), done);
        }
    }

    private void findCycles(Measure measure, Set<Measure> open, Set<Measure> done) {
        if (!done.add(measure)) {
            return;
        }
        open.add(measure);
        for (SymbolReference reference : Models.within(measure, SymbolReference.class)) {
            if (reference.getSymbol() instanceof Measure used) {
                if (open.contains(used)) {
                    findings.add(Finding.error(reference, Subject.of(used) + " is defined in terms of itself"));
                }
                findCycles(used, open, done);
            }
        }
        open.remove(measure);
    }
}
