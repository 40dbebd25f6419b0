package org.sojourn.design.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;
import org.sojourn.edit.Draft;
import org.sojourn.lang.check.Finding;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.support.Models;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;
import org.sojourn.ui.Buffers;

/** What one text holds: its problems, and unless there is an obstacle, its models with their pictures. */
public final class Reading {
    private final Path file;
    private final Snapshot snapshot;
    private final Map<EObject, Scene> scenes = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Map<Path, Optional<String>> imports = new HashMap<>();
    private final Optional<String> obstacle;

    Reading(String text, Path file) {
        this.file = file;
        snapshot = Snapshot.of(text, file, imported -> {
            imports.put(imported, textOf(imported));
            return Buffers.text(imported).value();
        });
        findings.addAll(LanguageValidator.findings(snapshot.resource()));
        List<Resource.Diagnostic> unreadable = List.copyOf(snapshot.resource().getErrors());
        for (AbstractDiagnostic error : Models.ofKind(unreadable, AbstractDiagnostic.class)) {
            snapshot.lexemeAt(error.getOffset())
                    .flatMap(Lexeme::owner)
                    .ifPresent(owner -> findings.add(
                            new Finding(Severity.ERROR, error.getMessage(), owner, Optional.empty(), List.of())));
        }
        obstacle = unreadable.stream()
                .findFirst()
                .map(error -> "line " + error.getLine() + ": " + error.getMessage())
                .or(this::drawAll);
    }

    private static Optional<String> textOf(Path imported) {
        try {
            return Optional.of(Buffers.text(imported).value());
        } catch (ModelException e) {
            return Optional.empty();
        }
    }

    /** Whether an imported file has changed since. */
    boolean isStale() {
        return Map.copyOf(imports).entrySet().stream()
                .anyMatch(read -> !textOf(read.getKey()).equals(read.getValue()));
    }

    /** Whether a model is that of this text, but for the references into other files. */
    boolean matches(ModelFile live) {
        EcoreUtil.Copier copier = new EcoreUtil.Copier(false, false);
        EObject copy = copier.copy(models());
        copier.copyReferences();
        return EcoreUtil.equals(live, copy);
    }

    /** A notation may count on what the checks demand. */
    private Optional<String> drawAll() {
        if (models().getModels().isEmpty()) {
            return Optional.of("it holds no model; write one as 'net Name { }'");
        }
        try {
            snapshot.file().getModels().forEach(this::scene);
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(findings.stream()
                    .filter(finding -> finding.severity() == Severity.ERROR)
                    .map(Finding::message)
                    .findFirst()
                    .orElseGet(e::getMessage));
        }
    }

    String text() {
        return snapshot.text();
    }

    ModelFile models() {
        return snapshot.file();
    }

    /** Why the text cannot be drawn: a syntax error, as a rule, or a name that is not declared. */
    Optional<String> obstacle() {
        return obstacle;
    }

    List<Finding> findings() {
        return findings;
    }

    Draft draft() {
        return Draft.of(snapshot);
    }

    /** @param root a model of this reading, or a page */
    synchronized Scene scene(EObject root) {
        return scenes.computeIfAbsent(root, key -> {
            Document document = new Document(file, models(), List.of());
            Notation notation =
                    root instanceof Subnet page ? Notation.of(document, page) : Notation.of(document, (Model) root);
            return new Scene(root, notation.graph());
        });
    }
}
