package org.sojourn.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.commands.State;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.RegistryToggleState;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Snapshot;

/** Shades the declaration and the uses of the name at the caret. */
public final class Occurrences extends Follower {
    private static final String SHADE = "org.eclipse.ui.genericeditor.text";
    private static final String SWITCH = "org.eclipse.ui.genericeditor.togglehighlight";

    private final ISelectionChangedListener caretListener = event -> shade();
    private Annotation[] shown = {};
    private Snapshot latest;

    @Override
    public void install(ITextViewer viewer) {
        super.install(viewer);
        if (viewer instanceof IPostSelectionProvider provider) {
            provider.addPostSelectionChangedListener(caretListener);
        }
    }

    @Override
    public void uninstall() {
        if (viewer() instanceof IPostSelectionProvider provider) {
            provider.removePostSelectionChangedListener(caretListener);
        }
        super.uninstall();
    }

    @Override
    void show(Snapshot snapshot) {
        latest = snapshot;
        shade();
    }

    private void shade() {
        if (latest != null
                && viewer() instanceof ISourceViewer viewer
                && viewer.getAnnotationModel() instanceof IAnnotationModelExtension model
                && latest.text().equals(viewer.getDocument().get())) {
            Map<Annotation, Position> next = new HashMap<>();
            for (Mention mention :
                    isSwitchedOn() ? latest.occurrences(viewer.getSelectedRange().x) : List.<Mention>of()) {
                next.put(
                        new Annotation(SHADE, false, null),
                        new Position(mention.span().start(), mention.span().length()));
            }
            model.replaceAnnotations(shown, next);
            shown = next.keySet().toArray(Annotation[]::new);
        }
    }

    private static boolean isSwitchedOn() {
        State state = PlatformUI.getWorkbench()
                .getService(ICommandService.class)
                .getCommand(SWITCH)
                .getState(RegistryToggleState.STATE_ID);
        return state == null || Boolean.TRUE.equals(state.getValue());
    }
}
