package org.sojourn.model.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.sojourn.model.automaton.AutomatonPackage;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.queueing.QueueingPackage;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.StatechartPackage;

/** Ways to walk a model. */
public final class Models {
    /** How deep declarations may be nested, counting the model as a level. */
    public static final int DEEPEST = 100;

    private Models() {}

    /** Makes the metamodels known to EMF, which outside Eclipse nothing else does. */
    public static void registerMetamodels() {
        for (EPackage metamodel : List.of(
                ExpressionPackage.eINSTANCE,
                CorePackage.eINSTANCE,
                SdesPackage.eINSTANCE,
                NetPackage.eINSTANCE,
                StatechartPackage.eINSTANCE,
                AutomatonPackage.eINSTANCE,
                QueueingPackage.eINSTANCE)) {
            EPackage.Registry.INSTANCE.putIfAbsent(metamodel.getNsURI(), metamodel);
        }
    }

    public static <T> List<T> declared(Model model, Class<T> kind) {
        return ofKind(model.getDeclarations(), kind);
    }

    /** The declarations of a model, with those that a statechart nests in its states. */
    public static List<Declaration> allDeclarations(Model model) {
        return model instanceof Statechart ? within(model, Declaration.class) : model.getDeclarations();
    }

    public static <T> List<T> ofKind(List<?> elements, Class<T> kind) {
        return elements.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The elements of a kind at or below the root, in the order of the text. */
    public static <T> List<T> within(EObject root, Class<T> kind) {
        List<EObject> all = new ArrayList<>(List.of(root));
        root.eAllContents().forEachRemaining(all::add);
        return ofKind(all, kind);
    }

    /** The element itself or its nearest container of a kind. */
    public static <T> Optional<T> enclosing(EObject element, Class<T> kind) {
        for (EObject current = element; current != null; current = current.eContainer()) {
            if (kind.isInstance(current)) {
                return Optional.of(kind.cast(current));
            }
        }
        return Optional.empty();
    }
}
