package org.sojourn.lang.scoping;

import com.google.inject.Inject;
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
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Impulse;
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
        IScope declared = Models.enclosing(context, Model.class)
                .map(model -> cache.get(List.of(model, kind), model.eResource(), () -> declarations(model, kind)))
                .orElse(IScope.NULLSCOPE);
        return Models.enclosing(context, Action.class)
                .or(() -> Models.enclosing(context, Impulse.class)
                        .filter(impulse -> kind == ExpressionPackage.Literals.SYMBOL)
                        .map(Impulse::getAction))
                .map(action -> scope(declared, action.getVariables(), kind))
                .orElse(declared);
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
                outer = scope(outer, Models.allDeclarations(host.model), kind);
            }
        }
        return scope(outer, Models.allDeclarations(model), kind);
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
