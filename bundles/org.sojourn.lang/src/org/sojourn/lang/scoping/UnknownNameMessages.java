package org.sojourn.lang.scoping;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.impl.IllegalNodeException;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.PortConnection;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.StatechartPackage;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Says what kind of thing an unknown name should have been, and which one was probably meant. */
public class UnknownNameMessages extends LinkingDiagnosticMessageProvider {
    /** Advice goes through all known names, which for each of thousands of mistakes would take minutes. */
    private static final int MOST_ADVISED = 200;

    @Inject
    private DeclarationScopes scopes;

    @Override
    public DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext context) {
        String name;
        try {
            name = context.getLinkText();
        } catch (IllegalNodeException e) {
            return getIllegalNodeMessage(context, e);
        }
        EObject element = context.getContext();
        if (element.eResource() != null && element.eResource().getErrors().size() >= MOST_ADVISED) {
            return error(
                    "there is no " + wanted(element, context.getReference()) + " '" + name + "'" + owner(element),
                    List.of());
        }
        if (element instanceof SymbolReference
                && visible(element, ExpressionPackage.Literals.STATE_REFERENCE__ELEMENT)
                        .contains(name)) {
            String mended = "#" + Names.spell(name);
            return error("'" + name + "' is not a value; to read it, write " + mended, List.of(mended));
        }
        if (element instanceof SymbolReference
                && names(scopes.visible(element, NetPackage.Literals.SUBNET)).contains(name)) {
            return error(
                    "'" + name + "' is not a value; write #" + name + ".Place for its tokens, or measure{" + name
                            + ".name} for one of its measures",
                    List.of());
        }
        List<String> known = visible(element, context.getReference());
        String guess = Wording.didYouMean(name, known);
        if (context.getReference().getEReferenceType() == SdesPackage.Literals.COLOR_FIELD && guess.isEmpty()) {
            guess = known.isEmpty()
                    ? ", since this is no record of a known color"
                    : "; the record has " + Wording.list(known);
        }
        return error(
                "there is no " + wanted(element, context.getReference()) + " '" + name + "'" + owner(element)
                        + (guess.isEmpty() ? advice(element, context.getReference(), name) : guess),
                Wording.nearest(name, known).map(Names::spell).stream().toList());
    }

    @Override
    public DiagnosticMessage getIllegalNodeMessage(ILinkingDiagnosticContext context, IllegalNodeException failure) {
        return error(Objects.requireNonNullElse(failure.getCause(), failure).getMessage(), List.of());
    }

    private static DiagnosticMessage error(String message, List<String> replacements) {
        return new DiagnosticMessage(
                message, Severity.ERROR, LanguageValidator.REPLACE, replacements.toArray(String[]::new));
    }

    private List<String> visible(EObject element, EReference reference) {
        return names(scopes.getScope(element, reference));
    }

    private static String owner(EObject element) {
        NamedElement owner = element instanceof PathStep step && step.getOwner() != null
                ? step.getOwner().getTarget()
                : element.eContainer() instanceof Instance instance && !(element instanceof Expression)
                        ? instance.getDefinition()
                        : null;
        return owner == null || owner.eIsProxy() || owner instanceof Sender ? "" : " in " + Subject.of(owner);
    }

    /** A name that is not in sight may be on a page that is. */
    private String advice(EObject element, EReference reference, String name) {
        if (element instanceof Instance) {
            return "; declare it, or import its file";
        }
        for (IEObjectDescription subnet :
                scopes.visible(element, NetPackage.Literals.SUBNET).getAllElements()) {
            if (!(element instanceof PathStep || element instanceof SignalUse || element instanceof SymbolReference)
                    && Paths.members(subnet.getEObjectOrProxy()).stream()
                            .anyMatch(member -> name.equals(member.getName())
                                    && reference.getEReferenceType().isInstance(member))) {
                String path = subnet.getName() + (Paths.isArray(subnet.getEObjectOrProxy()) ? "[0]." : ".") + name;
                return element instanceof Expression
                        ? " here; write " + path
                        : " here; bring it into sight with 'port " + name + " = " + path + ";'";
            }
        }
        return "; declare it";
    }

    private static List<String> names(IScope scope) {
        List<String> names = new ArrayList<>();
        scope.getAllElements().forEach(found -> names.add(found.getName().toString()));
        return names;
    }

    private static String wanted(EObject element, EReference reference) {
        EClass kind = element instanceof PathStep step ? PathScopes.kindOf(step) : reference.getEReferenceType();
        Model model = DeclarationScopes.observed(element).orElse(null);
        if (kind == NetPackage.Literals.SUBNET) {
            return "page or instance";
        } else if (element instanceof SignalUse) {
            return signalWord(element);
        } else if (element instanceof Instance || element instanceof PortConnection) {
            return element instanceof Instance ? "module or model" : "port";
        } else if (element instanceof SymbolReference
                && Models.enclosing(element, TokenCount.class).isPresent()) {
            return "field or parameter";
        } else if (element instanceof SymbolReference && model instanceof ColoredNet) {
            return "arc variable, parameter or value";
        } else if (element instanceof SymbolReference) {
            return Models.enclosing(element, Measure.class).isPresent() ? "parameter or measure" : "parameter";
        } else if (kind == ExpressionPackage.Literals.EVENT_SOURCE
                || kind == CorePackage.Literals.ACTIVITY
                || kind == ExpressionPackage.Literals.STATE_ELEMENT) {
            return words(model).get(kind == ExpressionPackage.Literals.STATE_ELEMENT ? 0 : 1);
        }
        return kind == StatechartPackage.Literals.CHART_VERTEX ? "state" : Subject.kindOf(kind);
    }

    private static String signalWord(EObject use) {
        return use.eContainingFeature() == CorePackage.Literals.SIGNALLING__SENDS ? "output signal" : "input signal";
    }

    /** What a model calls the parts of its state, and what fires. */
    private static List<String> words(Model model) {
        if (model instanceof Statechart) {
            return List.of("state or variable", "named transition or signal");
        } else if (model instanceof Automaton) {
            return List.of("state", "event");
        } else if (model instanceof QueueingNetwork) {
            return List.of("station", "station or source");
        }
        return model instanceof Sdes ? List.of("variable", "action") : List.of("place", "transition");
    }
}
