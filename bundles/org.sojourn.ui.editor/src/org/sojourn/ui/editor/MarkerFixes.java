package org.sojourn.ui.editor;

import java.util.List;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.sojourn.lang.ide.service.Problem.Fix;
import org.sojourn.lang.ide.text.Span;

/** The quick fixes of a problem marker: in the Problems view, in a hover, and at the caret. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
    @Override
    public boolean hasResolutions(IMarker marker) {
        return !ProblemMarkers.fixes(marker).isEmpty();
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return ProblemMarkers.fixes(marker).stream()
                .map(fix -> new Resolution(fix, ProblemMarkers.madeFor(marker)))
                .toArray(IMarkerResolution[]::new);
    }

    /** It needs nothing of the marker but its file, since a later check may have replaced it. */
    private record Resolution(Fix fix, Predicate<String> madeFor) implements IMarkerResolution {
        @Override
        public String getLabel() {
            return fix.title();
        }

        @Override
        public void run(IMarker marker) {
            try {
                IWorkbenchPage page =
                        PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
                ModelEditor.of(IDE.openEditor(
                                page, (IFile) marker.getResource(), "org.eclipse.ui.genericeditor.GenericEditor"))
                        .ifPresent(this::apply);
            } catch (PartInitException e) {
                EditorPlugin.log("Could not open " + marker.getResource(), e);
            }
        }

        private void apply(ModelEditor editor) {
            if (madeFor.test(editor.document().get())) {
                editor.apply(List.of(fix.edit()));
                editor.reveal(
                        Span.at(fix.edit().span().start() + fix.edit().text().length()));
            } else {
                editor.say("the text has changed since it was checked; ask for the fix again");
            }
        }
    }
}
