package org.sojourn.lang.check;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Severity;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Origin;

/**
 * What a check has to say about an element.
 *
 * @param feature the part of the element to mark; the whole element if empty
 * @param replacements texts that would mend the marked part
 */
public record Finding(
        Severity severity,
        String message,
        EObject element,
        Optional<EStructuralFeature> feature,
        List<String> replacements) {

    static Finding error(EObject element, String message) {
        return of(Severity.ERROR, element, message);
    }

    static Finding warning(EObject element, String message) {
        return of(Severity.WARNING, element, message);
    }

    private static Finding of(Severity severity, EObject element, String message) {
        Optional<EStructuralFeature> name = element instanceof NamedElement named && named.getName() != null
                ? Optional.of(ExpressionPackage.Literals.NAMED_ELEMENT__NAME)
                : Optional.empty();
        return new Finding(severity, message, element, name, List.of());
    }

    Finding at(EStructuralFeature part) {
        return new Finding(severity, message, element, Optional.of(part), replacements);
    }

    Finding mendedBy(List<String> texts) {
        return new Finding(severity, message, element, feature, texts);
    }

    public Diagnostic toDiagnostic() {
        return new Diagnostic(severity, Origin.of(element), message);
    }
}
