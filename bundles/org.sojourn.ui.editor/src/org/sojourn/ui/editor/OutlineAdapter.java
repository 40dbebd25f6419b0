package org.sojourn.ui.editor;

import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;

/** Gives an outline to a text editor that shows a model. */
public final class OutlineAdapter implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object part, Class<T> type) {
        return ModelEditor.of(part)
                .filter(editor -> type == IContentOutlinePage.class)
                .map(editor -> type.cast(new OutlinePage(editor)))
                .orElse(null);
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {IContentOutlinePage.class};
    }
}
