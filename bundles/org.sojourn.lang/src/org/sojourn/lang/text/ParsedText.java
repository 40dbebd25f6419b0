package org.sojourn.lang.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.LineAndColumn;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.Severity;
import org.sojourn.lang.check.Finding;
import org.sojourn.lang.check.ImportReport;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Import;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** A text after parsing, with the origins of its elements set. */
final class ParsedText {
    private final XtextResource resource;
    private final String name;
    private final String text;

    ParsedText(XtextResource resource, String text, String name) {
        this.resource = Language.load(resource, text);
        this.name = name;
        this.text = text;
        Origin.set(file(), Location.of(name));
        Models.within(file(), NamedElement.class).forEach(element -> Origin.set(element, locate(element)));
    }

    XtextResource resource() {
        return resource;
    }

    ModelFile file() {
        return resource.getParseResult().getRootASTElement() instanceof ModelFile file
                ? file
                : CoreFactory.eINSTANCE.createModelFile();
    }

    /** The syntax errors if there are any, and else all that is found. */
    List<Diagnostic> diagnostics(Supplier<List<Finding>> checks) {
        if (resource.getParseResult().hasSyntaxErrors()) {
            return SyntaxErrors.of(resource, text).stream()
                    .map(error -> Diagnostic.error(locate(error.offset()), error.message()))
                    .toList();
        }
        List<Diagnostic> imported = file().getImports().stream()
                .flatMap(clause -> about(clause).stream())
                .distinct()
                .toList();
        EcoreUtil2.resolveLazyCrossReferences(resource, CancelIndicator.NullImpl);
        if (new Checked<>(file(), imported).hasErrors()) {
            return imported;
        }
        List<Diagnostic> all = new ArrayList<>();
        for (Resource.Diagnostic unresolved : resource.getErrors()) {
            all.add(Diagnostic.error(
                    new Location(name, unresolved.getLine(), unresolved.getColumn()), unresolved.getMessage()));
        }
        for (Finding finding : checks.get()) {
            all.add(new Diagnostic(finding.severity(), locate(finding.element()), finding.message()));
        }
        all.sort(Comparator.comparing(
                Diagnostic::location, Comparator.comparingInt(Location::line).thenComparingInt(Location::column)));
        all.addAll(0, imported);
        return all;
    }

    /** What is wrong with an imported file as a whole is said at the import, and all else where it is. */
    private List<Diagnostic> about(Import clause) {
        return ImportReport.of(clause).stream()
                .map(each ->
                        each.severity() == Severity.ERROR && each.location().line() == 0
                                ? Diagnostic.error(locate(clause), ImportReport.cannotImport(clause, each.message()))
                                : each)
                .toList();
    }

    private Location locate(EObject element) {
        INode node = NodeModelUtils.findActualNodeFor(element);
        return node == null ? Location.of(name) : locate(node.getOffset());
    }

    private Location locate(int offset) {
        LineAndColumn spot =
                NodeModelUtils.getLineAndColumn(resource.getParseResult().getRootNode(), offset);
        return new Location(name, spot.getLine(), spot.getColumn());
    }
}
