package org.sojourn.transform.flatten;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.HoldingTransition;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.Place;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.transform.Embedding;

/**
 * Makes the flat form of a net: each subnet gives way to a copy of its contents, and each port to the place that it
 * stands for (Zimmermann 2008, Sect. 6.1.5). Precondition: the net is valid.
 */
final class Flattener {
    private static final int MOST_ELEMENTS = 200_000;

    final Copying copying;
    final Frame root = new Frame(Optional.empty(), Optional.empty());
    final Net flat;

    private final Map<Model, Embedding> embeddings = new HashMap<>();
    private final Map<Model, Set<Symbol>> inFilters = new HashMap<>();
    private final List<Element> elements = new ArrayList<>();

    Flattener(Net net, Map<String, String> settings, Constants constants) {
        copying = new Copying(net, settings, constants);
        flat = (Net) EcoreUtil.create(net.eClass());
        flat.setName(net.getName());
        flat.setStart(net.getStart());
        flat.setModule(net.isModule());
        trace(flat, net);
        declare(root, net.getDeclarations(), Map.of());
        List<Declaration> declarations = new ArrayList<>();
        for (Element element : elements) {
            if (element.flat.isPresent()) {
                copying.fill(element);
                declarations.add(element.flat.get());
            }
            if (element.flat.orElse(null) instanceof Node node
                    && (element.frame != root || Paths.isArray(element.source))) {
                // It would be where the other copies are.
                node.setPosition(null);
            }
        }
        elements.stream().filter(element -> element.source instanceof Place).forEach(copying.lookup::behind);
        copying.finish();
        declarations.removeAll(idleRules());
        declarations.addAll(copying.palette.colors());
        declarations.sort(Comparator.comparingInt(Flattener::rank));
        flat.getDeclarations().addAll(declarations);
    }

    Stream<Element> parameters() {
        return elements.stream().filter(element -> element.source instanceof Parameter);
    }

    private static int rank(Declaration declaration) {
        List<Class<?>> order = List.of(Parameter.class, Color.class, PlantChannel.class, Place.class, Node.class);
        return declaration instanceof Measure
                ? order.size() + 1
                : (int) order.stream()
                        .takeWhile(kind -> !kind.isInstance(declaration))
                        .count();
    }

    private void trace(EObject copy, EObject source) {
        copying.sources.put(copy, source);
        Origin.set(copy, Origin.of(source));
    }

    /** The parameters come first, since any size may depend on them. */
    private void declare(Frame frame, List<Declaration> declarations, Map<ArrayIndex, Long> indices) {
        Stream.concat(
                        declarations.stream().filter(Parameter.class::isInstance),
                        declarations.stream().filter(each -> !(each instanceof Parameter || each instanceof Color)))
                .forEach(declaration -> frame.members.put(declaration, copies(declaration, frame, indices)));
    }

    private Frame.Copies copies(Declaration declaration, Frame frame, Map<ArrayIndex, Long> indices) {
        String name = Naming.of(declaration);
        if (declaration.getRange() == null) {
            return new Frame.Copies(0, List.of(element(declaration, frame, name, indices)));
        }
        Values.Range range = copying.values.range(declaration.getRange(), site(declaration, frame, name, indices));
        List<Element> copies = new ArrayList<>();
        for (int i = 0; i < range.count(); i++) {
            long index = range.first() + i;
            copies.add(element(
                    declaration, frame, name + "[" + index + "]", Site.with(indices, declaration.getRange(), index)));
        }
        return new Frame.Copies(range.first(), copies);
    }

    private static Site site(Declaration declaration, Frame frame, String name, Map<ArrayIndex, Long> indices) {
        return new Site(
                frame,
                indices,
                () -> new Subject(Subject.of(declaration).kind(), frame.pathOf(name), Origin.of(declaration)));
    }

    private Element element(Declaration declaration, Frame frame, String name, Map<ArrayIndex, Long> indices) {
        Element element = new Element(declaration, frame, name, site(declaration, frame, name, indices));
        elements.add(element);
        if (elements.size() > MOST_ELEMENTS) {
            throw element.site.error("with " + element.subject() + ", the net has more than "
                    + Wording.count(MOST_ELEMENTS, "element") + ", which is the limit");
        }
        if (declaration instanceof Page page) {
            open(element, Optional.empty(), page.getDeclarations(), indices);
        } else if (declaration instanceof Instance instance) {
            Optional<Embedding> embedding = Optional.of(instance.getDefinition())
                    .filter(model -> !(model instanceof Net))
                    .map(model -> embeddings.computeIfAbsent(model, Embedding::new));
            open(
                    element,
                    embedding,
                    embedding
                            .<Model>map(Embedding::net)
                            .orElse(instance.getDefinition())
                            .getDeclarations(),
                    Map.of());
        } else if (isKept(element)) {
            Declaration copy = (Declaration) EcoreUtil.create(declaration.eClass());
            copy.setName(declaration.getName() == null ? null : element.name());
            trace(copy, declaration);
            element.flat = Optional.of(copy);
        }
        return element;
    }

    private void open(
            Element subnet,
            Optional<Embedding> embedding,
            List<Declaration> declarations,
            Map<ArrayIndex, Long> indices) {
        subnet.inner = Optional.of(new Frame(Optional.of(subnet), embedding));
        declare(subnet.inner.get(), declarations, indices);
    }

    /** The parameters of arrays would crowd every report. A module by itself has places for its open ports. */
    private boolean isKept(Element element) {
        if (element.source instanceof Parameter) {
            return !element.frame.isInArray()
                    || element.source instanceof StateInput
                    || copying.values.isSet(element)
                    || isInFilter(element.source);
        }
        return !(element.source instanceof Place place && place.isPort())
                || element.frame == root && Paths.isOpenPort(element.source);
    }

    /** In the text of a filter, a field could hide a parameter that was put in for this one. */
    private boolean isInFilter(Declaration parameter) {
        Set<Symbol> used = inFilters.computeIfAbsent(
                Models.enclosing(parameter, Model.class).orElseThrow(),
                model -> Models.within(model, TokenCount.class).stream()
                        .flatMap(filter -> Models.within(filter.getCondition(), SymbolReference.class).stream())
                        .map(SymbolReference::getSymbol)
                        .collect(Collectors.toSet()));
        return used.contains((Symbol) parameter);
    }

    /** Narrows a subnet's rule for all holding transitions to those in it. The rules that are left with none are idle. */
    private Set<Declaration> idleRules() {
        Set<Activity> ruled = new HashSet<>();
        List<Element> rules = elements.stream()
                .filter(element -> element.source instanceof Conflicts)
                .toList();
        rules.forEach(rule -> ruled.addAll(((Conflicts) rule.flat.orElseThrow()).getMembers()));
        Set<Declaration> idle = new HashSet<>();
        rules.stream()
                .sorted(Comparator.comparingInt(rule -> -rule.frame.pathOf("").length()))
                .forEach(element -> {
                    Conflicts rule = (Conflicts) element.flat.orElseThrow();
                    boolean general = ((Conflicts) element.source).getMembers().isEmpty();
                    if (general && element.frame != root) {
                        holding(element.frame).filter(ruled::add).forEach(rule.getMembers()::add);
                    }
                    if (rule.getMembers().isEmpty() && !(general && element.frame == root)) {
                        idle.add(rule);
                    }
                });
        return idle;
    }

    private static Stream<Activity> holding(Frame frame) {
        return frame.elements()
                .flatMap(element -> element.flat.orElse(null) instanceof HoldingTransition transition
                        ? Stream.<Activity>of(transition)
                        : element.inner.stream().flatMap(Flattener::holding));
    }
}
