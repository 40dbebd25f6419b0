package org.sojourn.lang.scoping;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.impl.IllegalNodeException;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.StatechartPackage;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Says what kind of thing an unknown name should have been, and which one was probably meant. */
public class UnknownNameMessages extends LinkingDiagnosticMessageProvider {
    @Inject
    private IScopeProvider scopes;

    @Override
    public DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext context) {
        String name;
        try {
            name = context.getLinkText();
        } catch (IllegalNodeException e) {
            return super.getUnresolvedProxyMessage(context);
        }
        EObject element = context.getContext();
        if (element instanceof SymbolReference
                && visible(element, ExpressionPackage.Literals.STATE_REFERENCE__ELEMENT)
                        .contains(name)) {
            String mended = "#" + Names.spell(name);
            return error("'" + name + "' is not a value; to read it, write " + mended, List.of(mended));
        }
        List<String> known = visible(element, context.getReference());
        String guess = Wording.didYouMean(name, known);
        if (context.getReference().getEReferenceType() == SdesPackage.Literals.COLOR_FIELD && guess.isEmpty()) {
            guess = known.isEmpty()
                    ? ", since this is no record of a known color"
                    : "; the record has " + Wording.list(known);
        }
        return error(
                "there is no " + wanted(element, context.getReference()) + " '" + name + "'"
                        + (guess.isEmpty() ? "; declare it" : guess),
                Wording.nearest(name, known).map(Names::spell).stream().toList());
    }

    private static DiagnosticMessage error(String message, List<String> replacements) {
        return new DiagnosticMessage(
                message, Severity.ERROR, LanguageValidator.REPLACE, replacements.toArray(String[]::new));
    }

    private List<String> visible(EObject element, EReference reference) {
        List<String> names = new ArrayList<>();
        scopes.getScope(element, reference)
                .getAllElements()
                .forEach(found -> names.add(found.getName().toString()));
        return names;
    }

    private static String wanted(EObject element, EReference reference) {
        EClass kind = reference.getEReferenceType();
        Model model = DeclarationScopes.observed(element);
        if (element instanceof SymbolReference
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
