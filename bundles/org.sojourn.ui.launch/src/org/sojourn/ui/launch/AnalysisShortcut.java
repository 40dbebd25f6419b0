package org.sojourn.ui.launch;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.ILaunchShortcut2;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;

/** An entry of Run As. Its extension names the analysis after the class and a colon. */
public class AnalysisShortcut implements ILaunchShortcut2, IExecutableExtension {
    private Verb verb;

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        verb = verb((String) data);
    }

    /** What is no analysis has a subclass. */
    protected Verb verb(String name) {
        return AnalysisVerb.named(name);
    }

    @Override
    public void launch(ISelection selection, String mode) {
        run(first(selection));
    }

    @Override
    public void launch(IEditorPart editor, String mode) {
        run(editor.getEditorInput());
    }

    private void run(Object element) {
        ModelSource.of(element)
                .ifPresent(source ->
                        Launcher.run(verb, source, Display.getCurrent().getActiveShell()));
    }

    @Override
    public ILaunchConfiguration[] getLaunchConfigurations(ISelection selection) {
        return configurations(first(selection));
    }

    @Override
    public ILaunchConfiguration[] getLaunchConfigurations(IEditorPart editor) {
        return configurations(editor.getEditorInput());
    }

    private ILaunchConfiguration[] configurations(Object element) {
        Optional<ModelSource> source = ModelSource.of(element);
        try {
            return (source.isPresent() ? Launcher.existing(verb, source.get()) : List.<ILaunchConfiguration>of())
                    .toArray(ILaunchConfiguration[]::new);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
            return new ILaunchConfiguration[0];
        }
    }

    @Override
    public IResource getLaunchableResource(ISelection selection) {
        return Adapters.adapt(first(selection), IResource.class);
    }

    @Override
    public IResource getLaunchableResource(IEditorPart editor) {
        return Adapters.adapt(editor.getEditorInput(), IResource.class);
    }

    private static Object first(ISelection selection) {
        return selection instanceof IStructuredSelection elements ? elements.getFirstElement() : null;
    }
}
