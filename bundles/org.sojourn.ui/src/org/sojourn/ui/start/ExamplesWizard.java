package org.sojourn.ui.start;

import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.IWorkbenchPage;

/** Lists the examples, and opens one. */
public final class ExamplesWizard extends StartWizard {
    public static final String ID = "org.sojourn.ui.examples";

    private TableViewer list;

    public ExamplesWizard() {
        super("Sojourn Examples");
    }

    @Override
    public void addPages() {
        addPage(new WizardPage("examples", "Examples", null) {
            @Override
            public void createControl(Composite parent) {
                setDescription("All are copied into the project “" + Example.PROJECT + "”. Choose the one to open.");
                list = new TableViewer(parent, SWT.BORDER | SWT.FULL_SELECTION);
                column(Example::name);
                column(Example::description);
                list.add(Example.models().toArray());
                Stream.of(list.getTable().getColumns()).forEach(TableColumn::pack);
                list.getTable().select(0);
                list.addSelectionChangedListener(
                        event -> setPageComplete(!event.getSelection().isEmpty()));
                setControl(list.getControl());
            }
        });
    }

    private void column(Function<Example, String> text) {
        new TableViewerColumn(list, SWT.LEFT)
                .setLabelProvider(ColumnLabelProvider.createTextProvider(example -> text.apply((Example) example)));
    }

    @Override
    protected void create(IWorkbenchPage page) throws CoreException {
        ((Example) list.getStructuredSelection().getFirstElement()).open(page);
    }
}
