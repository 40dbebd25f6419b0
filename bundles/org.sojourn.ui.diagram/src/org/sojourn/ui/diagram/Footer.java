package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** The line below the diagram: what there is to say, and the choice of a model where the file holds several. */
final class Footer {
    private static final int HEIGHT = 26;

    private final CLabel status;
    private final Combo models;

    /** @param parent has a grid of two columns */
    Footer(Composite parent, Consumer<String> choose) {
        status = new CLabel(parent, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(50, HEIGHT).applyTo(status);
        models = new Combo(parent, SWT.READ_ONLY);
        models.setToolTipText("The model to show");
        models.addListener(SWT.Selection, event -> choose.accept(models.getText()));
        GridDataFactory.swtDefaults().applyTo(models);
    }

    void show(Notice notice) {
        notice.showIn(status);
    }

    /** The parent must then be laid out. */
    void offerModels(Optional<Drawing> drawing) {
        List<String> names = drawing.map(shown -> shown.document().modelNames()).orElse(List.of());
        models.setItems(names.toArray(String[]::new));
        drawing.ifPresent(shown -> models.select(names.indexOf(shown.model().getName())));
        models.setVisible(names.size() > 1);
        ((GridData) models.getLayoutData()).exclude = names.size() <= 1;
        ((GridData) status.getLayoutData()).horizontalSpan = names.size() > 1 ? 1 : 2;
    }
}
