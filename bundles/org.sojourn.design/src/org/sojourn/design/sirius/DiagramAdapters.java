package org.sojourn.design.sirius;

import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.ui.IEditorInput;
import org.sojourn.design.text.ModelResource;
import org.sojourn.ui.DiagramOpener;
import org.sojourn.ui.launch.ModelSource;

/** Leads from a diagram to its model's file, so that it can be run and translated, and from a file to its diagram. */
public final class DiagramAdapters implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object adaptable, Class<T> type) {
        Optional<?> adapter = adaptable instanceof IFile file ? opener(file) : source(adaptable);
        return adapter.filter(type::isInstance).map(type::cast).orElse(null);
    }

    private static Optional<DiagramOpener> opener(IFile file) {
        return Sirius.isInstalled() && "sdes".equals(file.getFileExtension())
                ? Optional.of(() -> Diagrams.open(file))
                : Optional.empty();
    }

    private static Optional<ModelSource> source(Object adaptable) {
        Object shape = Sirius.call(adaptable, adaptable instanceof IEditorInput ? "getInput" : "getModel");
        return Optional.ofNullable(shape instanceof EObject view ? view : null)
                .flatMap(Views::rootOf)
                .flatMap(ModelResource::of)
                .flatMap(resource -> ModelSource.of(resource.file()));
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {ModelSource.class, DiagramOpener.class};
    }
}
