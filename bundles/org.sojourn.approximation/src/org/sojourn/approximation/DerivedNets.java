package org.sojourn.approximation;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.compile.ModelCompiler;
import org.sojourn.engine.program.Program;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.transform.Translation;

/**
 * Builds and solves the low-level systems, each with one subsystem in detail, and the basic skeleton, with none
 * (Zimmermann 2008, Sect. 8.3).
 */
final class DerivedNets {
    /** @param values of the terms that were asked for */
    record Solution(double[] values, long states) {}

    private final WorkingNet source;
    private final List<Aggregate> aggregates;
    private final Options options;
    private final Monitor monitor;

    DerivedNets(WorkingNet source, List<Aggregate> aggregates, int threads, Monitor monitor) {
        this.source = source;
        this.aggregates = aggregates;
        this.options = new Options(Map.of(Option.THREADS.name(), Integer.toString(threads)));
        this.monitor = monitor::isCancelled;
    }

    static String title(Optional<Aggregate> detailed) {
        return detailed.map(own -> "low-level system of " + own.subsystem.name())
                .orElse("basic skeleton");
    }

    /** With the present rates, and with those of the measures whose places and transitions it has. */
    private Net build(Optional<Aggregate> detailed, List<Measure> measures) {
        List<Aggregate> others = aggregates.stream()
                .filter(each -> detailed.filter(each::equals).isEmpty())
                .toList();
        Set<Declaration> parts = new LinkedHashSet<>(source.net.getDeclarations());
        Set<Place> inner = new HashSet<>();
        for (Aggregate other : others) {
            other.subsystem.transitions().forEach(parts::remove);
            other.subsystem
                    .transitions()
                    .forEach(transition ->
                            Models.within(transition, Arc.class).forEach(arc -> inner.add(arc.getPlace())));
            parts.addAll(other.declarations);
        }
        parts.forEach(part -> references(part).forEach(inner::remove));
        parts.removeAll(inner);
        EcoreUtil.Copier copier = new EcoreUtil.Copier();
        Net net = (Net) EcoreUtil.create(source.net.eClass());
        net.setName(title(detailed));
        net.setStart(source.net.getStart());
        Origin.set(net, Origin.of(source.net));
        net.getDeclarations()
                .addAll(copier.copyAll(parts.stream()
                        .sorted(Comparator.comparing(
                                part -> part instanceof Transition ? 2 : part instanceof Place ? 1 : 0))
                        .toList()));
        parts.forEach(part -> Origin.set(copier.get(part), Origin.of(part)));
        others.forEach(other -> other.copies.forEach((transition, copy) -> copier.put(transition, copier.get(copy))));
        for (Measure measure : measures) {
            if (references(measure).allMatch(used -> copier.containsKey(used) || EcoreUtil.isAncestor(measure, used))) {
                net.getDeclarations().add((Measure) copier.copy(measure));
            }
        }
        copier.copyReferences();
        return net;
    }

    private static Stream<EObject> references(EObject part) {
        return Models.within(part, EObject.class).stream().flatMap(each -> each.eCrossReferences().stream());
    }

    /** Precondition: the net has all that the terms name. */
    Solution solve(Optional<Aggregate> detailed, List<Expression> terms) {
        Net net = build(
                detailed,
                IntStream.range(0, terms.size())
                        .mapToObj(i -> WorkingNet.measure("term " + i, EcoreUtil.copy(terms.get(i))))
                        .toList());
        if (Models.declared(net, Measure.class).size() != terms.size()) {
            throw new IllegalStateException("a term names what the " + title(detailed) + " lacks");
        }
        try {
            Translation translation = Translation.of(net, List.of());
            Program program = ModelCompiler.compile(
                    translation.sdes(),
                    element -> Subject.of(translation.source(element)),
                    Map.of(),
                    Optional.of(Models.declared(translation.sdes(), Measure.class)),
                    List.of());
            Solve solver = new Solve();
            solver.obstacle(program).ifPresent(obstacle -> {
                throw new ModelException(List.of(obstacle));
            });
            Report report = solver.run(program, options, monitor);
            return new Solution(
                    report.estimates().stream().mapToDouble(Estimate::value).toArray(),
                    ((Number) report.facts().get("states")).longValue());
        } catch (ModelException e) {
            throw new ModelException(Stream.concat(
                            e.diagnostics().stream(),
                            Stream.of(Diagnostic.note(
                                    Origin.of(net),
                                    "this was met in the " + title(detailed)
                                            + ", which the approximation has to solve")))
                    .toList());
        }
    }

    /** All of them as one file. Each has those of the user's measures that name only what it has unchanged. */
    String text() {
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        for (Optional<Aggregate> detailed : Stream.concat(
                        Stream.of(Optional.<Aggregate>empty()),
                        aggregates.stream().map(Optional::of))
                .toList()) {
            Set<EObject> changed = aggregates.stream()
                    .filter(each -> detailed.filter(each::equals).isEmpty())
                    .flatMap(Aggregate::changed)
                    .collect(Collectors.toSet());
            file.getModels()
                    .add(build(
                            detailed,
                            source.measures.stream()
                                    .filter(measure -> references(measure).noneMatch(changed::contains))
                                    .toList()));
        }
        return Language.write(file);
    }
}
