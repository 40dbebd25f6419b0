package org.sojourn.model.structure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.support.Models;

/** What scopes, checks and the flattening all need to know about pages, arrays and paths. It bears unresolved references. */
public final class Paths {
    /** For each reference that can pick from an array, the feature with the index. */
    private static final Map<EReference, EReference> INDICES = Map.of(
            ExpressionPackage.Literals.PATH_STEP__TARGET,
            ExpressionPackage.Literals.PATH_STEP__INDEX,
            NetPackage.Literals.ARC__PLACE,
            NetPackage.Literals.ARC__INDEX,
            CorePackage.Literals.SIGNAL_USE__SIGNAL,
            CorePackage.Literals.SIGNAL_USE__INDEX,
            SdesPackage.Literals.FLOW__SOURCE,
            SdesPackage.Literals.FLOW__SOURCE_INDEX,
            SdesPackage.Literals.FLOW__TARGET,
            SdesPackage.Literals.FLOW__TARGET_INDEX,
            SdesPackage.Literals.FLOW__DRIVER,
            SdesPackage.Literals.FLOW__DRIVER_INDEX);

    private Paths() {}

    /** Whether a model can be translated as it stands: it is no net, or has no subnets, ports, arrays or shared colours. */
    public static boolean isFlat(Model model) {
        return !(model instanceof Net)
                || Models.within(model, EObject.class).stream()
                        .noneMatch(part -> isHierarchical(part)
                                || part.eCrossReferences().stream().anyMatch(Paths::isShared));
    }

    private static boolean isHierarchical(EObject part) {
        return part instanceof Subnet
                || part instanceof ArrayIndex
                || part instanceof PathStep
                || part instanceof Place place && place.isPort();
    }

    /** Whether it is, or is part of, a colour that stands outside the models of its file. */
    public static boolean isShared(EObject element) {
        return Models.enclosing(element, Color.class)
                .filter(color -> color.eContainer() instanceof ModelFile)
                .isPresent();
    }

    public static boolean isArray(EObject element) {
        return element instanceof Declaration declaration && declaration.getRange() != null;
    }

    /** Whether it is a port that each instance has to connect. */
    public static boolean isOpenPort(EObject element) {
        return element instanceof Place place && place.isPort() && place.getTarget() == null;
    }

    public static List<Place> openPorts(Model model) {
        return Models.declared(model, Place.class).stream()
                .filter(Paths::isOpenPort)
                .toList();
    }

    /** What can follow a model, a page or an instance in a path. */
    public static List<Declaration> members(EObject owner) {
        if (owner instanceof Instance instance) {
            return members(instance.getDefinition());
        } else if (owner instanceof Model model) {
            return Models.allDeclarations(model);
        }
        return owner instanceof Page page ? page.getDeclarations() : List.of();
    }

    /** The page or the model whose names are the first to be seen where an element stands. */
    public static Optional<NamedElement> home(EObject element) {
        for (EObject part = element; part.eContainer() != null; part = part.eContainer()) {
            if (part.eContainer() instanceof Model
                    || part.eContainer() instanceof Page page && part != page.getRange()) {
                return Optional.of((NamedElement) part.eContainer());
            }
        }
        return Optional.empty();
    }

    /** The step of a plan that an arc belongs to, if it names its transition by a path and so sees that one's places. */
    public static Optional<PlanStep> remoteStep(EObject arc) {
        return Models.enclosing(arc, PlanStep.class).filter(step -> step.getPath() != null);
    }

    /** The index with which a reference picks from an array. */
    public static Optional<Expression> index(EObject user, EReference reference) {
        return Optional.ofNullable(INDICES.get(reference)).map(feature -> (Expression) user.eGet(feature));
    }

    /** The reference that leads to the end of the path too. */
    public static EReference endOf(PathReference user) {
        if (user instanceof StateReference) {
            return ExpressionPackage.Literals.STATE_REFERENCE__ELEMENT;
        } else if (user instanceof PlanStep) {
            return NetPackage.Literals.PLAN_STEP__TRANSITION;
        }
        return user instanceof EventTerm
                ? ExpressionPackage.Literals.EVENT_TERM__SOURCE
                : ExpressionPackage.Literals.SYMBOL_REFERENCE__SYMBOL;
    }

    /** What a whole path belongs to: an expression, a step of a plan, a port or a connection. */
    public static EObject user(PathStep step) {
        return step.eContainer() instanceof PathStep next ? user(next) : step.eContainer();
    }

    /** The class in {@code #Station.class} or {@code TP{Station.class}}. */
    public static Optional<CustomerClass> customerClass(Expression term) {
        return term instanceof PathReference reference
                        && reference.getPath() != null
                        && reference.getPath().getTarget() instanceof CustomerClass only
                ? Optional.of(only)
                : Optional.empty();
    }

    /** The models of a file that are there for their own sake, not for others to instantiate; all, if it has none such. */
    public static List<Model> mainModels(ModelFile file) {
        Set<Model> instantiated = Models.within(file, Instance.class).stream()
                .map(Instance::getDefinition)
                .collect(Collectors.toSet());
        List<Model> main = file.getModels().stream()
                .filter(model -> !instantiated.contains(model) && !(model instanceof Net net && net.isModule()))
                .toList();
        return main.isEmpty() ? file.getModels() : main;
    }
}
