package org.sojourn.lang.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.Check;
import org.sojourn.diagnostic.Severity;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Subject;

/** Hands the model checks to Xtext, and adds the one that needs the text: a clause that is given twice. */
public class LanguageValidator extends AbstractDeclarativeValidator {
    /** The code of an issue whose data are texts that could replace the marked one. */
    public static final String REPLACE = "org.sojourn.replace";

    @Override
    protected List<EPackage> getEPackages() {
        return List.of(CorePackage.eINSTANCE);
    }

    @Check
    public void checkFile(ModelFile file) {
        if (file.eResource() instanceof XtextResource resource) {
            findings(resource).forEach(this::accept);
        }
    }

    /** Nothing where the text has syntax errors: what the parser made of it would only mislead. */
    public static List<Finding> findings(XtextResource resource) {
        if (resource.getParseResult().hasSyntaxErrors()
                || !(resource.getParseResult().getRootASTElement() instanceof ModelFile file)) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>(ModelChecker.check(file));
        repeatedClauses(resource.getParseResult().getRootNode(), findings);
        return findings;
    }

    /** A clause is a keyword and then its value, of which the parser keeps only the last. */
    private static void repeatedClauses(INode text, List<Finding> findings) {
        Set<List<EObject>> seen = new HashSet<>();
        for (INode token : text.getLeafNodes()) {
            if (token.getGrammarElement() instanceof Keyword word
                    && word.eContainer() instanceof Group group
                    && group.getElements().get(0) == word
                    && group.getElements().get(1) instanceof Assignment clause
                    && clause.getOperator().equals("=")
                    && group.eContainer() instanceof Alternatives choice
                    && GrammarUtil.isMultipleCardinality(choice)) {
                EObject owner = NodeModelUtils.findActualSemanticObjectFor(token);
                if (!seen.add(List.of(owner, clause))) {
                    String subject = owner instanceof NamedElement named
                            ? Subject.of(named).toString()
                            : "this " + Subject.kindOf(owner.eClass());
                    findings.add(Finding.error(
                            owner,
                            subject + " is given its " + clause.getFeature() + " twice; keep one"
                                    + (clause.getFeature().equals("guard") ? ", or join them with '&&'" : "")));
                }
            }
        }
    }

    private void accept(Finding finding) {
        String[] data = finding.replacements().toArray(String[]::new);
        EStructuralFeature feature = finding.feature().orElse(null);
        if (finding.severity() == Severity.ERROR) {
            error(finding.message(), finding.element(), feature, REPLACE, data);
        } else {
            warning(finding.message(), finding.element(), feature, REPLACE, data);
        }
    }
}
