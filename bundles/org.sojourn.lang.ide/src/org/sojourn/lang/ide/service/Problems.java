package org.sojourn.lang.ide.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;
import org.sojourn.lang.check.Finding;
import org.sojourn.lang.check.ImportReport;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.ide.service.Problem.Fix;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.lang.syntax.Names;
import org.sojourn.lang.text.SyntaxError;
import org.sojourn.lang.text.SyntaxErrors;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Models;
import org.sojourn.run.Document;

/** Finds in an edited text what {@code sojourn check} finds in a file. */
public final class Problems {
    private static final Pattern MISSING_SIGN =
            Pattern.compile("(?:expected )?'(\\W+)'(?: is missing before|, but found)");

    /** The features of the metamodels that take an integer. */
    private static final Set<String> COUNTS = Set.of(
            "initial",
            "capacity",
            "multiplicity",
            "servers",
            "priority",
            "degree",
            "lower",
            "upper",
            "count",
            "first",
            "last",
            "index");

    private final Snapshot snapshot;
    private final List<Problem> found = new ArrayList<>();

    private Problems(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** @param file where the text is or will be saved, which is where its data files are looked for */
    public static List<Problem> of(Snapshot snapshot, Path file) {
        return DeepStack.call(() -> new Problems(snapshot).find(file));
    }

    private List<Problem> find(Path file) {
        XtextResource resource = snapshot.resource();
        if (snapshot.hasSyntaxErrors()) {
            return SyntaxErrors.of(resource, snapshot.plainText()).stream()
                    .map(this::syntaxError)
                    .toList();
        }
        if (!ImportReport.anyFailed(snapshot.file())) {
            Models.ofKind(resource.getErrors(), AbstractDiagnostic.class).forEach(this::addUnknownName);
        }
        LanguageValidator.findings(resource).forEach(this::addFinding);
        if (found.stream().noneMatch(problem -> problem.severity() == Severity.ERROR)) {
            for (Diagnostic failure : compile(file)) {
                if (found.stream().noneMatch(problem -> problem.message().equals(failure.message()))) {
                    found.add(locate(failure, file));
                }
            }
        }
        found.sort(Comparator.comparingInt(problem -> problem.span().start()));
        return List.copyOf(found);
    }

    private Problem syntaxError(SyntaxError error) {
        String message = error.message();
        List<Lexeme> before = snapshot.codeBefore(error.offset());
        Span span = snapshot.lexemeAt(error.offset())
                .filter(lexeme -> !lexeme.isComment() || !lexeme.text().matches("(?s)//.*|/\\*.*\\*/"))
                .map(Lexeme::span)
                .orElse(
                        before.isEmpty()
                                ? Span.at(0)
                                : before.get(before.size() - 1).span());
        Matcher missing = MISSING_SIGN.matcher(message);
        if (before.isEmpty() || !missing.lookingAt()) {
            return new Problem(Severity.ERROR, span, message, List.of());
        }
        Span previous = before.get(before.size() - 1).span();
        Edit insertion = new Edit(Span.at(previous.end()), missing.group(1));
        if (Snapshot.of(Edit.apply(List.of(insertion), snapshot.text())).hasSyntaxErrors()) {
            return new Problem(Severity.ERROR, span, message, List.of());
        }
        return new Problem(
                Severity.ERROR, previous, message, List.of(new Fix("Insert '" + insertion.text() + "'", insertion)));
    }

    private void addUnknownName(AbstractDiagnostic unknown) {
        Span span = new Span(unknown.getOffset(), unknown.getOffset() + unknown.getLength());
        List<Fix> fixes =
                new ArrayList<>(replacements(span, unknown.getData() == null ? List.of() : List.of(unknown.getData())));
        snapshot.lexemeAt(span.start()).flatMap(this::declaration).ifPresent(fixes::add);
        found.add(new Problem(Severity.ERROR, span, unknown.getMessage(), List.copyOf(fixes)));
    }

    /** Declares an unknown parameter or place after the others of its kind, or else before its use. */
    private Optional<Fix> declaration(Lexeme name) {
        EObject use = name.owner().orElseThrow();
        boolean isParameter = use instanceof SymbolReference;
        Optional<Model> model = Models.enclosing(use, Model.class);
        boolean isPlace = model.orElse(null) instanceof Net && (use instanceof Arc || use instanceof StateReference);
        if (!isParameter && !isPlace) {
            return Optional.empty();
        }
        Class<? extends Declaration> kind = isParameter ? Parameter.class : Place.class;
        String type = COUNTS.contains(use.eContainingFeature().getName()) ? ": int" : "";
        String text = isParameter ? "param " + name.text() + type + " = 1;" : "place " + name.text() + ";";
        List<Span> earlier = model.orElseThrow().getDeclarations().stream()
                .map(Snapshot::extent)
                .filter(extent -> extent.start() <= name.span().start())
                .toList();
        if (earlier.isEmpty()) {
            return Optional.empty();
        }
        int place = isParameter ? 0 : earlier.size() - 1;
        for (int i = 0; i < earlier.size() - 1; i++) {
            place = kind.isInstance(model.get().getDeclarations().get(i)) ? i + 1 : place;
        }
        String title = "Declare " + (isParameter ? "parameter '" : "place '") + Names.read(name.text()) + "'";
        return Optional.of(new Fix(title, insertion(text, earlier, place)));
    }

    private Edit insertion(String text, List<Span> declarations, int index) {
        Lines lines = snapshot.lines();
        Span next = declarations.get(index);
        String lineBreak = lines.delimiter() + lines.indentation(next.start());
        if (index == 0) {
            return new Edit(Span.at(next.start()), text + lineBreak);
        }
        int end = declarations.get(index - 1).end();
        int lineEnd = lines.span(lines.lineOf(end)).end();
        // A comment at the end of the line stays with its declaration.
        boolean lastInLine = snapshot.text().substring(end, lineEnd).matches("\\s*(//.*)?");
        return lastInLine ? new Edit(Span.at(lineEnd), lineBreak + text) : new Edit(Span.at(end), " " + text);
    }

    private void addFinding(Finding finding) {
        Span span = finding.feature().stream()
                .flatMap(feature -> NodeModelUtils.findNodesForFeature(finding.element(), feature).stream())
                .map(Span::of)
                .findFirst()
                .orElseGet(() -> Snapshot.extent(finding.element()));
        found.add(new Problem(finding.severity(), span, finding.message(), replacements(span, finding.replacements())));
    }

    private static List<Fix> replacements(Span span, List<String> texts) {
        return texts.stream()
                .map(text -> new Fix("Change to '" + text + "'", new Edit(span, text)))
                .toList();
    }

    /** Values out of range and missing data files show only once the parameters are put in. */
    private List<Diagnostic> compile(Path file) {
        List<Diagnostic> failures = new ArrayList<>();
        try {
            Document document = snapshot.setting()
                    .map(setting -> Document.parse(snapshot.plainText(), file, setting.library()))
                    .orElseGet(() -> Document.parse(snapshot.plainText(), file));
            for (Model model : document.contents().getModels()) {
                try {
                    document.compile(model, Map.of(), Optional.empty());
                } catch (ModelException e) {
                    failures.addAll(e.diagnostics());
                }
            }
        } catch (ModelException e) {
            failures.addAll(e.diagnostics());
        }
        return failures;
    }

    /** Marks the name of the declaration that a diagnostic points at, or that names the data file it points into. */
    private Problem locate(Diagnostic diagnostic, Path file) {
        Location location = diagnostic.location();
        Span start = snapshot.mentions().stream().map(Mention::span).findFirst().orElse(Span.at(0));
        if (!location.file().isEmpty() && !location.file().equals(file.toString())) {
            Span dataFile = snapshot.lexemes().stream()
                    .filter(lexeme -> lexeme.text().startsWith("\"")
                            && location.file().endsWith(lexeme.text().replaceAll(".*[/\\\\]|\"", "")))
                    .map(Lexeme::span)
                    .findFirst()
                    .orElse(start);
            return new Problem(diagnostic.severity(), dataFile, location + ": " + diagnostic.message(), List.of());
        }
        int offset = snapshot.lines().offset(location.line() - 1, location.column() - 1);
        Span name = snapshot.mentions().stream()
                .map(Mention::span)
                .filter(span -> span.start() >= offset)
                .findFirst()
                .orElse(start);
        return new Problem(diagnostic.severity(), name, diagnostic.message(), List.of());
    }
}
