package org.sojourn.lang.scoping;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.SimpleScope;
import org.eclipse.xtext.util.IResourceScopeCache;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.FieldSetting;
import org.sojourn.model.sdes.Impulse;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;

/**
 * A name is looked up among the declarations that have the kind that the reference wants, from its own page outwards.
 * So a place, a transition and a measure may share a name.
 */
public class DeclarationScopes implements IScopeProvider {
    @Inject
    private IResourceScopeCache cache;

    /** Lets the models of a resource see the declarations of a model outside it. */
    public static final class Host extends AdapterImpl {
        private final Model model;

        public Host(Model model) {
            this.model = model;
        }
    }

    @Override
    public IScope getScope(EObject context, EReference reference) {
        EClass kind = reference.getEReferenceType();
        if (kind == SdesPackage.Literals.COLOR_FIELD) {
            EObject record = context instanceof FieldAccess access
                    ? access.getRecord()
                    : context instanceof FieldSetting ? context.eContainer() : context;
            return scope(
                    IScope.NULLSCOPE,
                    record instanceof Expression value
                            ? Colors.inferred(value).map(Colors::fields).orElse(List.of())
                            : List.of(),
                    kind);
        }
        if (context instanceof PathStep step) {
            return step.getOwner() == null
                    ? visible(step, PathScopes.kindOf(step))
                    : cached(step.getOwner().getTarget(), step, PathScopes.kindOf(step));
        } else if (reference == NetPackage.Literals.PARAMETER_SETTING__PARAMETER
                || reference == NetPackage.Literals.PORT_CONNECTION__PORT) {
            return scope(IScope.NULLSCOPE, PathScopes.formalsAround(context, reference), kind);
        }
        return visible(
                Optional.of(context)
                        .filter(any -> reference == NetPackage.Literals.ARC__PLACE)
                        .flatMap(Paths::remoteStep)
                        .<EObject>map(PlanStep::getTransition)
                        .orElse(context),
                kind);
    }

    private IScope cached(NamedElement owner, PathStep step, EClass kind) {
        return owner == null
                ? IScope.NULLSCOPE
                : cache.get(
                        List.of(owner, kind, "members"),
                        step.eResource(),
                        () -> scope(IScope.NULLSCOPE, PathScopes.after(owner), kind));
    }

    /** The elements of a kind that a bare name can stand for where an element stands. */
    public IScope visible(EObject element, EClass kind) {
        Optional<NamedElement> home = element instanceof Model || element instanceof Page
                ? Optional.of((NamedElement) element)
                : Paths.home(element);
        IScope declared = home.map(each -> declarations(each, kind)).orElseGet(() -> global(element, kind));
        return kind == ExpressionPackage.Literals.SYMBOL ? local(declared, element, kind) : declared;
    }

    /** Adds the indices, variables and fields that the containers of an element give names to, the innermost last. */
    private static IScope local(IScope declared, EObject element, EClass kind) {
        if (element == null || element instanceof Model || element instanceof Page) {
            return declared;
        }
        // The bounds of an index do not see it, and a path does not see the variables of what it leads to.
        boolean apart = element instanceof ArrayIndex
                || element.eContainingFeature() == ExpressionPackage.Literals.PATH_REFERENCE__PATH;
        IScope outer = local(
                declared,
                apart && !(element.eContainer() instanceof Page)
                        ? element.eContainer().eContainer()
                        : element.eContainer(),
                kind);
        List<NamedElement> names = localNames(element);
        return names.isEmpty() ? outer : scope(outer, names, kind);
    }

    private static List<NamedElement> localNames(EObject element) {
        List<NamedElement> names = new ArrayList<>();
        if (element instanceof TokenCount count) {
            names.addAll(
                    count.getVariable() != null
                            ? List.of(count.getVariable())
                            : Colors.tokenSort(count.getElement())
                                    .map(Colors::fields)
                                    .orElse(List.of()));
        } else {
            EObject activity = element instanceof EventTerm term
                    ? term.getSource()
                    : element instanceof Impulse impulse ? impulse.getAction() : element;
            names.addAll(Colors.variables(activity));
            names.addAll(activity instanceof Action action ? action.getVariables() : List.of());
        }
        Stream.ofNullable(
                        element instanceof Aggregate aggregate
                                ? aggregate.getRange()
                                : element instanceof Declaration declaration ? declaration.getRange() : null)
                .forEach(names::add);
        return names;
    }

    /** The model whose elements are named where an element stands. */
    static Optional<Model> observed(EObject element) {
        return host(element).or(() -> Models.enclosing(element, Model.class));
    }

    private static Optional<Model> host(EObject element) {
        return Stream.ofNullable(element.eResource())
                .flatMap(resource -> Models.ofKind(resource.eAdapters(), Host.class).stream())
                .map(host -> host.model)
                .findFirst();
    }

    private IScope declarations(NamedElement home, EClass kind) {
        return cache.get(List.of(home, kind), home.eResource(), () -> {
            List<NamedElement> names = Colors.withValues(Paths.members(home));
            if (home instanceof Page page) {
                Stream.ofNullable(page.getRange()).forEach(names::add);
                return scope(declarations(Paths.home(page).orElseThrow(), kind), names, kind);
            }
            return scope(
                    host(home)
                            .map(host -> scope(global(host, kind), Colors.withValues(Paths.members(host)), kind))
                            .orElseGet(() -> global(home, kind)),
                    names,
                    kind);
        });
    }

    private static IScope global(EObject element, EClass kind) {
        return scope(
                IScope.NULLSCOPE,
                Models.enclosing(element, ModelFile.class)
                        .map(PathScopes::global)
                        .orElse(List.of()),
                kind);
    }

    private static IScope scope(IScope outer, List<? extends NamedElement> elements, EClass kind) {
        Map<QualifiedName, IEObjectDescription> byName = new LinkedHashMap<>();
        for (NamedElement element : elements) {
            if (kind.isInstance(element) && element.getName() != null) {
                byName.computeIfAbsent(
                        QualifiedName.create(element.getName()), name -> EObjectDescription.create(name, element));
            }
        }
        return new SimpleScope(outer, byName.values()) {
            @Override
            protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
                return Stream.ofNullable(byName.get(name)).toList();
            }

            @Override
            protected Iterable<IEObjectDescription> getLocalElementsByEObject(EObject object, URI uri) {
                return object instanceof NamedElement named && named.getName() != null
                        ? getLocalElementsByName(QualifiedName.create(named.getName()))
                        : List.of();
            }

            @Override
            public Iterable<IEObjectDescription> getElements(EObject object) {
                Iterable<IEObjectDescription> local = getLocalElementsByEObject(object, null);
                return local.iterator().hasNext() && local.iterator().next().getEObjectOrProxy() == object
                        ? local
                        : super.getElements(object);
            }
        };
    }
}
