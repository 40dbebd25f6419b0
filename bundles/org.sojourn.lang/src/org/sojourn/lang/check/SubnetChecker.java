package org.sojourn.lang.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.ParameterSetting;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.net.PortConnection;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of pages, instances and ports, around those of the net's class. */
record SubnetChecker(ClassChecker others, TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    @Override
    public boolean check(Declaration declaration) {
        if (declaration instanceof Instance instance
                && !instance.getDefinition().eIsProxy()) {
            definition(instance);
            settings(instance);
            connections(instance);
        } else if (declaration instanceof Place place && (place.isPort() || place.getTarget() != null)) {
            port(place);
        }
        return declaration instanceof Subnet || others.check(declaration);
    }

    @Override
    public void checkWhole(Model model) {
        others.checkWhole(model);
        if (!((Net) model).isModule()) {
            unplanned(model);
        }
        for (EObject part : Models.within(model, EObject.class)) {
            if (!isInSight(part)) {
                error(part, "this refers to an element that cannot be seen from here");
            }
        }
    }

    /** A module may leave the modes of its transitions to the plans of the net around it. */
    private void unplanned(Model net) {
        Map<Model, Instance> modules = new LinkedHashMap<>();
        Models.within(net, Instance.class).forEach(instance -> collect(instance.getDefinition(), instance, modules));
        Set<Transition> planned = Stream.concat(Stream.of(net), modules.keySet().stream())
                .flatMap(model -> Models.within(model, PlanStep.class).stream())
                .map(PlanStep::getTransition)
                .collect(Collectors.toSet());
        modules.forEach((module, instance) -> Models.within(module, Transition.class).stream()
                .filter(each -> !(each instanceof Mode)
                        && each.getModes().isEmpty()
                        && Modes.isOpen(each)
                        && !planned.contains(each))
                .forEach(idle -> report.accept(Finding.warning(
                        instance,
                        "no plan has a step with " + Subject.of(idle) + " of " + Subject.of(module)
                                + ", so it never fires"))));
    }

    private static void collect(Model module, Instance outermost, Map<Model, Instance> modules) {
        if (modules.putIfAbsent(module, outermost) == null) {
            Models.within(module, Instance.class).forEach(inner -> collect(inner.getDefinition(), outermost, modules));
        }
    }

    /** The scopes see to that in a text, but a model may come from XMI. */
    private static boolean isInSight(EObject user) {
        if (user instanceof PathStep step && step.getOwner() != null) {
            return step.getTarget().eIsProxy()
                    || Paths.members(step.getOwner().getTarget()).contains(step.getTarget());
        } else if (user instanceof PathReference reference && reference.getPath() != null) {
            EObject end = (EObject) user.eGet(Paths.endOf(reference));
            return end.eIsProxy() || end == reference.getPath().getTarget();
        }
        return user instanceof Arc && Paths.remoteStep(user).isPresent()
                || user instanceof PortConnection
                || user instanceof ParameterSetting
                || Models.ofKind(user.eCrossReferences(), Declaration.class).stream()
                        .allMatch(used -> used.eIsProxy()
                                || used instanceof Color
                                || EcoreUtil.isAncestor(used.eContainer(), user));
    }

    private void definition(Instance instance) {
        Model definition = instance.getDefinition();
        Model host = Models.enclosing(instance, Model.class).orElseThrow();
        List<String> cycle = new ArrayList<>();
        if (leadsTo(definition, host, new HashSet<>(), cycle)) {
            cycle.add(0, host.getName());
            atDefinition(
                    instance, Subject.of(host) + " would contain itself without end: " + String.join(" -> ", cycle));
        } else if (!(definition instanceof Net
                || definition instanceof Statechart
                || definition instanceof Automaton)) {
            atDefinition(
                    instance,
                    "an instance is of a module, a net, a statechart or an automaton, and '" + definition.getName()
                            + "' is none of these");
        } else if (definition instanceof Net && !definition.eClass().isInstance(host)) {
            String kind = definition instanceof ColoredNet ? "colored" : "fluid";
            atDefinition(
                    instance,
                    "'" + definition.getName() + "' is " + kind + ", so only a " + kind + " net or module can hold it");
        }
    }

    /** @param way gets the names of the models on the way */
    private static boolean leadsTo(Model from, Model goal, Set<Model> seen, List<String> way) {
        boolean found = from == goal
                || seen.add(from)
                        && Models.within(from, Instance.class).stream()
                                .anyMatch(inner -> leadsTo(inner.getDefinition(), goal, seen, way));
        if (found) {
            way.add(0, from.getName());
        }
        return found;
    }

    private void settings(Instance instance) {
        Set<Parameter> given = new HashSet<>();
        for (ParameterSetting setting : instance.getSettings()) {
            Parameter parameter = setting.getParameter();
            if (!parameter.eIsProxy()) {
                types.expect(
                        setting.getValue(),
                        Type.of(parameter.getType()),
                        Context.CONSTANT,
                        "the value of " + Subject.of(parameter));
                once(setting, parameter, given.add(parameter) && parameter.eContainer() == instance.getDefinition());
            }
        }
    }

    private void connections(Instance instance) {
        Set<Place> open = new LinkedHashSet<>(Paths.openPorts(instance.getDefinition()));
        for (PortConnection connection : instance.getConnections()) {
            if (connection.getPort().eIsProxy()) {
                return;
            }
            once(connection, connection.getPort(), open.remove(connection.getPort()));
            fit(connection.getPort(), connection.getTarget());
        }
        for (Place port : open) {
            error(
                    instance,
                    Subject.of(instance) + " leaves " + Subject.of(port) + " open; connect it, as in 'with "
                            + Names.spell(port.getName()) + " = Place" + (Paths.isArray(port) ? "[*]'" : "'"));
        }
    }

    private void once(EObject clause, Declaration formal, boolean first) {
        if (!first) {
            error(clause, Subject.of(formal) + " is given twice; keep one");
        }
    }

    private void port(Place port) {
        if (!port.isPort()
                || port.getInitial() != null
                || port.getCapacity() != null
                || !port.getTokens().isEmpty()) {
            error(
                    port,
                    "a port has neither tokens nor a capacity of its own, and only a port stands for another place");
        } else if (port.getTarget() != null) {
            fit(port, port.getTarget());
        } else if (!(port.eContainer() instanceof Net net && net.isModule())) {
            error(
                    port,
                    "say which place " + Subject.of(port) + " stands for, as in 'port " + Names.spell(port.getName())
                            + " = Place;'; only a module leaves that to its instances");
        }
    }

    private void fit(Place port, PathStep target) {
        if (!(target.getTarget() instanceof Place place)) {
            if (!target.getTarget().eIsProxy()) {
                error(target, "a port can only stand for a place");
            }
        } else if (isKnown(port) && isKnown(place) && !holdTheSame(port, place)) {
            error(
                    target,
                    Subject.of(port) + " is for " + content(port) + ", but " + Subject.of(place) + " holds "
                            + content(place)
                            + (content(port).equals(content(place))
                                    ? ", which is another color of that name; declare it once, outside the models"
                                    : ""));
        }
    }

    private static boolean isKnown(Place place) {
        return place.getSort() == null || Type.of(place.getSort()) != Type.INVALID;
    }

    private static boolean holdTheSame(Place a, Place b) {
        return a.getSort() == null || b.getSort() == null
                ? content(a).equals(content(b))
                : Colors.same(a.getSort(), b.getSort());
    }

    private static String content(Place place) {
        return place.getSort() != null
                ? "tokens of " + Colors.name(place.getSort())
                : Fluids.isLevel(place) ? "fluid" : "plain tokens";
    }

    private void atDefinition(Instance instance, String message) {
        report.accept(Finding.error(instance, message).at(NetPackage.Literals.INSTANCE__DEFINITION));
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
