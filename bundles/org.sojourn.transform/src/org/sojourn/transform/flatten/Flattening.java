package org.sojourn.transform.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The flat form of a model for given values of its parameters, with the trace back to what the user wrote. */
public final class Flattening {
    private final Model original;
    private final Optional<Flattener> flattener;

    private Flattening(Model original, Optional<Flattener> flattener) {
        this.original = original;
        this.flattener = flattener;
    }

    /** Of a model that is flat as it stands. */
    public static Flattening identity(Model model) {
        return new Flattening(model, Optional.empty());
    }

    /**
     * Flattens a valid net, and leaves it as it is.
     *
     * @param settings new values of parameters by their paths, as the user typed them. The flat net has the structure
     *     for these, but its parameters keep the values that are written
     * @throws ModelException if a size or an index is out of range
     */
    public static Flattening of(Net net, Map<String, String> settings, Constants constants) {
        return new Flattening(net, Optional.of(new Flattener(net, settings, constants)));
    }

    /** Its elements are named by their paths, and have the origins of those that they are copies of. */
    public Model model() {
        return flattener.<Model>map(made -> made.flat).orElse(original);
    }

    /** The declaration or the arc that one of the flat net is a copy of. */
    public EObject source(EObject flat) {
        return flattener.map(made -> made.copying.sources.get(flat)).orElse(flat);
    }

    /** Measures that observe the original from outside, as ones that observe the flat net. */
    public List<Measure> measures(List<Measure> outside) {
        if (flattener.isEmpty()) {
            return outside;
        }
        Flattener made = flattener.get();
        List<Element> elements = new ArrayList<>();
        for (Measure measure : outside) {
            Element element = new Element(
                    measure, made.root, measure.getName(), new Site(made.root, Map.of(), () -> Subject.of(measure)));
            Measure flat = CoreFactory.eINSTANCE.createMeasure();
            flat.setName(measure.getName());
            element.flat = Optional.of(flat);
            made.root.members.put(measure, new Frame.Copies(0, List.of(element)));
            elements.add(element);
        }
        int colors = made.copying.palette.colors().size();
        elements.forEach(made.copying::fill);
        made.copying.finish();
        made.copying.palette.colors().stream().skip(colors).forEach(made.flat.getDeclarations()::add);
        outside.forEach(made.root.members::remove);
        return elements.stream()
                .map(element -> (Measure) element.flat.orElseThrow())
                .toList();
    }

    /** Declares those parameters of the instances in arrays that are wanted, with their values. Nothing refers to them. */
    public Model withParameters(Predicate<String> wanted) {
        flattener.ifPresent(made -> made.parameters()
                .filter(element -> element.flat.isEmpty() && wanted.test(element.name()))
                .forEach(element ->
                        made.flat.getDeclarations().add(Values.declaration(element, made.copying.values.of(element)))));
        return model();
    }

    /** The pages, from the outermost down. */
    public FlatPage root() {
        return flattener
                .map(made -> page("", original, made.root, made.copying.lookup))
                .orElseGet(
                        () -> new FlatPage("", original, List.of(), List.copyOf(original.getDeclarations()), Map.of()));
    }

    private static FlatPage page(String name, NamedElement source, Frame frame, Lookup lookup) {
        List<FlatPage> pages = new ArrayList<>();
        List<Declaration> declarations = new ArrayList<>();
        Map<Place, FlatPage.Port> ports = new LinkedHashMap<>();
        frame.elements().forEach(element -> {
            element.inner.ifPresent(inner -> pages.add(page(element.name(), element.source, inner, lookup)));
            element.flat.filter(flat -> flat.eContainer() != null).ifPresent(declarations::add);
            if (element.source instanceof Place port && port.isPort()) {
                ports.putIfAbsent(
                        (Place) lookup.behind(element).flat.orElseThrow(), new FlatPage.Port(element.localName, port));
            }
        });
        return new FlatPage(name, source, List.copyOf(pages), List.copyOf(declarations), ports);
    }

    /**
     * Makes the flat model one that can be saved, and returns it. The settings are written in, and the parameters that
     * the structure depends on give way to their values, since a change to them would no longer change it.
     */
    public Model standAlone() {
        flattener.ifPresent(made -> {
            Values values = made.copying.values;
            Map<Symbol, Element> fixed = new HashMap<>();
            values.used().forEach(parameter -> parameter.flat.ifPresent(flat -> fixed.put((Symbol) flat, parameter)));
            made.parameters()
                    .filter(values::isSet)
                    .forEach(set -> ((Parameter) set.flat.orElseThrow()).setValue(values.of(set)));
            for (SymbolReference use : Models.within(made.flat, SymbolReference.class)) {
                if (fixed.containsKey(use.getSymbol())) {
                    EcoreUtil.replace(use, values.of(fixed.get(use.getSymbol())));
                }
            }
            made.flat
                    .getDeclarations()
                    .removeIf(declaration -> declaration instanceof Symbol symbol && fixed.containsKey(symbol));
        });
        return model();
    }
}
