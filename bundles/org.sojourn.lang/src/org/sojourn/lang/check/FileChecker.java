package org.sojourn.lang.check;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.lang.scoping.PathScopes;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;

/** The checks of what a file holds besides its models: imports and shared colours. */
record FileChecker(TypeChecker types, Consumer<Finding> report) {
    void check(ModelFile file) {
        for (Declaration shared : file.getDeclarations()) {
            if (shared instanceof Color color) {
                new ColorChecker(types, report).color(color);
            } else {
                report.accept(Finding.error(shared, Subject.of(shared) + " must be part of a model"));
            }
        }
        file.getImports().forEach(clause -> ImportReport.failure(clause).ifPresent(report));
        if (!file.getImports().isEmpty()) {
            ambiguities(file);
        }
    }

    /** The file's own names hide imported ones, but of two imported ones neither goes first. */
    private void ambiguities(ModelFile file) {
        Map<String, List<NamedElement>> byName = PathScopes.global(file).stream()
                .filter(element -> element.getName() != null)
                .collect(Collectors.groupingBy(NamedElement::getName));
        for (EObject user : Models.within(file, EObject.class)) {
            for (NamedElement used : Models.ofKind(user.eCrossReferences(), NamedElement.class)) {
                List<NamedElement> namesakes =
                        used.eIsProxy() ? List.of() : byName.getOrDefault(used.getName(), List.of());
                if (namesakes.contains(used) && !EcoreUtil.isAncestor(file, used)) {
                    namesakes.stream()
                            .filter(other -> other != used
                                    && (other instanceof Model
                                            ? used instanceof Model
                                            : other.eClass() == used.eClass()))
                            .findFirst()
                            .ifPresent(other -> report.accept(Finding.error(
                                    user,
                                    "'" + used.getName() + "' is declared at " + Origin.of(used) + " and at "
                                            + Origin.of(other) + "; rename one of them")));
                }
            }
        }
    }
}
