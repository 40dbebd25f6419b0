package org.sojourn.lang.scoping;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.FieldSetting;
import org.sojourn.model.sdes.Impulse;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;

/**
 * A name is looked up among the declarations of its own model that have the kind that the reference wants. So a
 * place, a transition and a measure may share a name.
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
        IScope declared = Models.enclosing(context, Model.class)
                .map(model -> cache.get(List.of(model, kind), model.eResource(), () -> declarations(model, kind)))
                .orElse(IScope.NULLSCOPE);
        return kind == ExpressionPackage.Literals.SYMBOL ? local(declared, context, kind) : declared;
    }

    /** Adds the variables and fields that the containers of an element give names to, the innermost last. */
    private static IScope local(IScope declared, EObject element, EClass kind) {
        if (element == null || element instanceof Model) {
            return declared;
        }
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
        IScope outer = local(declared, element.eContainer(), kind);
        return names.isEmpty() ? outer : scope(outer, names, kind);
    }

    /** The model whose elements are named where an element stands. */
    static Model observed(EObject element) {
        return Models.ofKind(element.eResource().eAdapters(), Host.class).stream()
                .map(host -> host.model)
                .findFirst()
                .orElseGet(() -> Models.enclosing(element, Model.class).orElseThrow());
    }

    private static IScope declarations(Model model, EClass kind) {
        IScope outer = IScope.NULLSCOPE;
        if (model.eResource() != null) {
            for (Host host : Models.ofKind(model.eResource().eAdapters(), Host.class)) {
                outer = scope(outer, Colors.withValues(Models.allDeclarations(host.model)), kind);
            }
        }
        return scope(outer, Colors.withValues(Models.allDeclarations(model)), kind);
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
