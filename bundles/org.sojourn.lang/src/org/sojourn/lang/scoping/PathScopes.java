package org.sojourn.lang.scoping;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Import;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.QueueingPackage;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;

/** Which elements the names of hierarchical nets can stand for. */
public final class PathScopes {
    private PathScopes() {}

    /** There a path is a station with a class of customers. */
    static boolean isAmongStations(EObject element) {
        return DeclarationScopes.observed(element)
                .filter(QueueingNetwork.class::isInstance)
                .isPresent();
    }

    /** The kind of element that a step must name. */
    static EClass kindOf(PathStep step) {
        if (isAmongStations(step)) {
            return step.getOwner() == null ? kindAtEnd(Paths.user(step)) : QueueingPackage.Literals.CUSTOMER_CLASS;
        }
        return step.eContainer() instanceof PathStep ? NetPackage.Literals.SUBNET : kindAtEnd(step.eContainer());
    }

    private static EClass kindAtEnd(EObject user) {
        if (user instanceof SymbolReference) {
            return CorePackage.Literals.MEASURE;
        }
        return user instanceof PathReference reference
                ? Paths.endOf(reference).getEReferenceType()
                : NetPackage.Literals.PLACE;
    }

    /** What can follow an element in a path. */
    public static List<Declaration> after(NamedElement owner) {
        return owner instanceof Sender ? Paths.members(owner.eContainer()) : Paths.members(owner);
    }

    /** The parameters or the ports that the instance around an element can be given. */
    static List<? extends Declaration> formalsAround(EObject context, EReference reference) {
        return Models.enclosing(context, Instance.class)
                .map(Instance::getDefinition)
                .map(definition -> formals(definition, reference))
                .orElse(List.of());
    }

    public static List<? extends Declaration> formals(Model definition, EReference reference) {
        return reference == NetPackage.Literals.PORT_CONNECTION__PORT
                ? Paths.openPorts(definition)
                : Models.declared(definition, Parameter.class);
    }

    /** The models and the shared colours that a file knows: its own first, and then those that it imports. */
    public static List<NamedElement> global(ModelFile file) {
        return Stream.concat(
                        Stream.of(file),
                        file.getImports().stream().map(Import::getFile).filter(Objects::nonNull))
                .distinct()
                .flatMap(each ->
                        Stream.concat(each.getModels().stream(), Colors.withValues(each.getDeclarations()).stream()))
                .toList();
    }
}
