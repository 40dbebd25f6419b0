package org.sojourn.design.sirius;

import java.util.List;
import java.util.function.Function;
import org.eclipse.core.resources.IFile;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.Refusals;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.structure.Paths;

/** Opens diagrams, and first makes what Sirius needs for them. Call it on the UI thread, outside any transaction. */
public final class Diagrams {
    private Diagrams() {}

    /** Those of a file's models, but for the modules that the others use. */
    static void open(IFile file) {
        open(file, resource -> Paths.mainModels(resource.root()));
    }

    /** @param choice gives the models or the pages to show */
    public static void open(IFile file, Function<ModelResource, List<? extends NamedElement>> choice) {
        Session session = Session.of(file);
        boolean wasSaved = session.isSaved();
        ModelResource resource = session.include(file);
        if (resource.root().getModels().isEmpty()) {
            resource.obstacle().ifPresent(reason -> Refusals.show("Mend the text first: " + reason));
        }
        List.copyOf(choice.apply(resource)).forEach(session::show);
        if (wasSaved) {
            session.save();
        }
    }
}
