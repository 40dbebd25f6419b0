package org.sojourn.ui.launch.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sojourn.diagnostic.Severity;
import org.sojourn.model.support.Models;
import org.sojourn.ui.Icons;
import org.sojourn.ui.results.Run;

/** The runs so far, the newest first. Selecting several compares them. */
final class RunList {
    private final TableViewer viewer;

    RunList(Composite parent, Runnable onSelection) {
        Composite frame = new Composite(parent, SWT.NONE);
        TableColumnLayout layout = new TableColumnLayout();
        frame.setLayout(layout);
        viewer = new TableViewer(frame, SWT.MULTI | SWT.FULL_SELECTION | SWT.V_SCROLL);
        viewer.setContentProvider(ArrayContentProvider.getInstance());
        ColumnViewerToolTipSupport.enableFor(viewer);
        ResourceManager images = new LocalResourceManager(JFaceResources.getResources(), frame);
        TableViewerColumn column = new TableViewerColumn(viewer, SWT.LEFT);
        layout.setColumnData(column.getColumn(), new ColumnWeightData(1));
        column.setLabelProvider(new ColumnLabelProvider() {
            @Override
            public String getText(Object run) {
                return RunText.label((Run) run);
            }

            @Override
            public Image getImage(Object run) {
                Run.Outcome outcome = ((Run) run).outcome();
                boolean warned = !outcome.isAccurate()
                        || outcome.diagnostics().stream().anyMatch(each -> each.severity() != Severity.NOTE);
                return switch (outcome.stage()) {
                    case RUNNING -> images.create(Icons.named("running"));
                    case CANCELLED -> images.create(Icons.named("cancelled"));
                    case FAILED -> Tone.ERROR.image();
                    case DONE -> warned ? Tone.WARNING.image() : images.create(Icons.named("done"));
                };
            }

            @Override
            public String getToolTipText(Object run) {
                return getText(run) + "\nstarted at " + RunText.time((Run) run)
                        + "\nSelect several runs to compare them.";
            }
        });
        viewer.getTable().addListener(SWT.Selection, event -> onSelection.run());
    }

    Control control() {
        return viewer.getControl();
    }

    void refresh(List<Run> runs) {
        if (runs.equals(viewer.getInput())) {
            viewer.update(runs.toArray(), null);
            return;
        }
        List<Run> kept = selection().stream().filter(runs::contains).toList();
        viewer.setInput(runs);
        select(kept.isEmpty() ? runs.stream().limit(1).toList() : kept);
    }

    void select(List<Run> runs) {
        viewer.setSelection(new StructuredSelection(runs), true);
    }

    /** The oldest first, so that it is A. */
    List<Run> selection() {
        List<Run> runs =
                new ArrayList<>(Models.ofKind(viewer.getStructuredSelection().toList(), Run.class));
        Collections.reverse(runs);
        return runs;
    }
}
