package org.sojourn.ui.editor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.ui.texteditor.SimpleMarkerAnnotation;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problem.Fix;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Setting;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.support.Models;
import org.sojourn.ui.Buffers;

/** Shows the problems of a model in the Problems view and in its editors. Unsaved text counts in place of the file. */
final class ProblemMarkers {
    static final String TYPE = EditorPlugin.ID + ".problem";

    private static final int MOST_MARKERS = 200;
    private static final String FIXES = "fixes";
    /** The hash of the text that the offsets of the fixes hold for. */
    private static final String TEXT = "text";

    private ProblemMarkers() {}

    private static final class Underline extends Annotation {
        private final Problem problem;
        private final int text;

        Underline(Problem problem, String text) {
            super(
                    "org.eclipse.ui.workbench.texteditor."
                            + (problem.severity() == Severity.NOTE
                                    ? "info"
                                    : problem.severity().name().toLowerCase(Locale.ROOT)),
                    false,
                    ModelEditor.sentence(problem.message()));
            this.problem = problem;
            this.text = text.hashCode();
        }
    }

    /** @return the files that the model imports */
    static Set<Path> update(IFile file) throws CoreException {
        if (!file.isAccessible()) {
            return Set.of();
        } else if (!EditorPlugin.isModel(file.getName())) {
            file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
            return Set.of();
        }
        Path path = file.getLocation() == null
                ? Path.of(file.getName())
                : file.getLocation().toPath();
        ITextFileBuffer buffer =
                FileBuffers.getTextFileBufferManager().getTextFileBuffer(file.getFullPath(), LocationKind.IFILE);
        // A buffer drops its document when the last editor closes, which may be at any moment.
        IDocument document = buffer == null ? null : buffer.getDocument();
        List<Problem> problems = new ArrayList<>();
        Optional<String> saved = document != null && buffer.isDirty() ? Optional.of("") : read(file, problems);
        Snapshot snapshot = document == null
                ? Snapshot.of(saved.orElse(""), path, new WorkspaceSources())
                : LiveText.of(document).now();
        if (saved.isPresent()) {
            problems.addAll(Problems.of(snapshot, path));
        }
        ICoreRunnable replace = monitor -> {
            // If the text has changed since, another check is on its way.
            if (document == null || document.get().equals(snapshot.text())) {
                file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                for (Problem problem : problems.subList(0, Math.min(problems.size(), MOST_MARKERS))) {
                    file.createMarker(TYPE, attributes(problem, snapshot));
                }
            }
        };
        file.getWorkspace().run(replace, null, IWorkspace.AVOID_UPDATE, null);
        return imports(snapshot, document);
    }

    private static Set<Path> imports(Snapshot snapshot, IDocument document) {
        Set<Path> files = snapshot.setting().map(Setting::imports).orElse(Set.of());
        if (document != null && !files.isEmpty()) {
            LiveText.of(document).refresh();
        }
        return files;
    }

    /** The text as an editor would show it, line ends and all, or nothing if it is no text. */
    private static Optional<String> read(IFile file, List<Problem> problems) {
        Consumer<Diagnostic> report =
                said -> problems.add(new Problem(said.severity(), Span.at(0), said.message(), List.of()));
        try (InputStream in = file.getContents(true)) {
            byte[] bytes = in.readAllBytes();
            TextFile.decode(bytes, Location.NOWHERE).diagnostics().forEach(report);
            return Optional.of(new String(bytes, file.getCharset()).replaceFirst("\\A\uFEFF", ""));
        } catch (ModelException e) {
            e.diagnostics().forEach(report);
        } catch (CoreException | IOException e) {
            report.accept(Diagnostic.error(Location.NOWHERE, "cannot read the file: " + e.getMessage()));
        }
        return Optional.empty();
    }

    private static Map<String, Object> attributes(Problem problem, Snapshot snapshot) {
        Map<String, Object> attributes = new HashMap<>();
        attributes.put(
                IMarker.SEVERITY,
                switch (problem.severity()) {
                    case ERROR -> IMarker.SEVERITY_ERROR;
                    case WARNING -> IMarker.SEVERITY_WARNING;
                    case NOTE -> IMarker.SEVERITY_INFO;
                });
        attributes.put(IMarker.MESSAGE, ModelEditor.sentence(problem.message()));
        attributes.put(
                IMarker.LINE_NUMBER, snapshot.lines().lineOf(problem.span().start()) + 1);
        attributes.put(IMarker.CHAR_START, problem.span().start());
        attributes.put(IMarker.CHAR_END, problem.span().end());
        attributes.put(TEXT, snapshot.text().hashCode());
        attributes.put(FIXES, problem.fixes().size());
        for (int i = 0; i < problem.fixes().size(); i++) {
            Fix fix = problem.fixes().get(i);
            attributes.put("title" + i, fix.title());
            attributes.put("start" + i, fix.edit().span().start());
            attributes.put("end" + i, fix.edit().span().end());
            attributes.put("replacement" + i, fix.edit().text());
        }
        return attributes;
    }

    static List<Fix> fixes(IMarker marker) {
        return IntStream.range(0, marker.getAttribute(FIXES, 0))
                .mapToObj(i -> new Fix(
                        marker.getAttribute("title" + i, ""),
                        new Edit(
                                new Span(marker.getAttribute("start" + i, 0), marker.getAttribute("end" + i, 0)),
                                marker.getAttribute("replacement" + i, ""))))
                .toList();
    }

    /** Gives the test whether a text is the one that the marker's fixes were made for. */
    static Predicate<String> madeFor(IMarker marker) {
        int hash = marker.getAttribute(TEXT, 0);
        return text -> text.hashCode() == hash;
    }

    /** The fixes of an annotation, unless the text has changed since it was made. */
    static List<Fix> fixes(Annotation annotation, String text) {
        if (annotation instanceof SimpleMarkerAnnotation marked
                && madeFor(marked.getMarker()).test(text)) {
            return fixes(marked.getMarker());
        }
        return annotation instanceof Underline underline && underline.text == text.hashCode()
                ? underline.problem.fixes()
                : List.of();
    }

    /** A file outside the workspace can have no markers. */
    static Set<Path> annotate(ITextFileBuffer buffer) {
        IDocument document = buffer.getDocument();
        if (document == null) {
            return Set.of();
        }
        Snapshot snapshot = LiveText.of(document).now();
        Path path = Buffers.file(buffer).orElse(Path.of(""));
        Map<Annotation, Position> added = new HashMap<>();
        Problems.of(snapshot, path).stream()
                .limit(MOST_MARKERS)
                .forEach(problem -> added.put(
                        new Underline(problem, snapshot.text()),
                        new Position(problem.span().start(), problem.span().length())));
        IAnnotationModel model = buffer.getAnnotationModel();
        if (model instanceof IAnnotationModelExtension changeable
                && document.get().equals(snapshot.text())) {
            List<Annotation> all = new ArrayList<>();
            model.getAnnotationIterator().forEachRemaining(all::add);
            changeable.replaceAnnotations(Models.ofKind(all, Underline.class).toArray(Annotation[]::new), added);
        }
        return imports(snapshot, document);
    }
}
