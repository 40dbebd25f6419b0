package org.sojourn.design.services;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.Stereotypes;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Subject;

/** The fields of the Properties view. The viewpoint names an {@link Inscription} by its constant, and a kind by its title. */
public final class PropertyServices {
    public boolean hasProperties(EObject element) {
        return element.eResource() instanceof ModelResource
                && Models.enclosing(element, Model.class).isPresent();
    }

    public String heading(EObject element) {
        return Subject.kindOf(element.eClass());
    }

    public boolean takesName(EObject element) {
        return element instanceof NamedElement
                && (Naming.needsName(element) || element instanceof ChartTransition || element instanceof Region);
    }

    public String nameText(EObject element) {
        return element instanceof NamedElement named && named.getName() != null ? Names.spell(named.getName()) : "";
    }

    public EObject renameTo(EObject element, String name) {
        return Edits.apply(element, draft -> draft.rename(element, name));
    }

    public String kindTitle(EObject element) {
        return ModelResource.of(element)
                .flatMap(resource -> Kind.of(resource.parsed(element)))
                .map(Kind::title)
                .orElse("");
    }

    /** The element's kind and those that it can be changed to; none if it cannot be changed. */
    public List<String> kindTitles(EObject element) {
        List<Kind> others = ModelResource.of(element)
                .map(resource -> Kind.alternatives(resource.parsed(element)))
                .orElse(List.of());
        return Stream.of(Kind.values())
                .filter(kind -> others.contains(kind)
                        || !others.isEmpty() && kind.title().equals(kindTitle(element)))
                .map(Kind::title)
                .toList();
    }

    public EObject changeKind(EObject element, String title) {
        Kind kind = Stream.of(Kind.values())
                .filter(each -> each.title().equals(title))
                .findFirst()
                .orElseThrow();
        return Edits.apply(element, draft -> draft.changeKind(element, kind));
    }

    public List<String> inscriptions(EObject element) {
        return element instanceof Model || !hasProperties(element)
                ? List.of()
                : Inscription.of(ModelResource.of(element).orElseThrow().parsed(element)).stream()
                        .map(Inscription::name)
                        .toList();
    }

    public String inscriptionTitle(EObject element, String inscription) {
        return Stereotypes.title(element, Inscription.valueOf(inscription));
    }

    public String inscriptionText(EObject element, String inscription) {
        return Edits.read(element, draft -> draft.inscription(element, Inscription.valueOf(inscription)));
    }

    public EObject inscribe(EObject element, String inscription, String text) {
        return Edits.apply(element, draft -> draft.inscribe(element, Inscription.valueOf(inscription), text));
    }
}
