package org.sojourn.ui.help;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** The manual in a window of its own, so that it can stand beside the model that it helps with. */
final class ManualWindow {
    /** Starts the address of a search's results. */
    private static final String QUERY = "?";

    private record Visit(String address, int line) {}

    private final Shell shell;
    private final PageViewer viewer;
    private final Button back;
    private final Deque<Visit> history = new ArrayDeque<>();
    private String address = "";

    ManualWindow(Shell workbench) {
        shell = new Shell(workbench.getDisplay(), SWT.SHELL_TRIM);
        shell.setText("Sojourn Manual");
        ResourceLocator.imageDescriptorFromBundle(ManualWindow.class, "icons/manual.svg")
                .map(new LocalResourceManager(JFaceResources.getResources(), shell)::get)
                .ifPresent(shell::setImage);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(shell);
        Composite bar = new Composite(shell, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).applyTo(bar);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        back = button(bar, "&Back", this::goBack);
        button(bar, "C&ontents", () -> follow(Manual.INDEX));
        Text search = new Text(bar, SWT.SEARCH | SWT.ICON_SEARCH);
        search.setMessage("Search the manual");
        search.addListener(
                SWT.DefaultSelection,
                event -> follow(search.getText().isBlank() ? Manual.INDEX : QUERY + search.getText()));
        GridDataFactory.swtDefaults()
                .align(SWT.END, SWT.CENTER)
                .grab(true, false)
                .hint(260, SWT.DEFAULT)
                .applyTo(search);
        viewer = new PageViewer(shell, this::follow);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(viewer.control());
        Rectangle screen = workbench.getMonitor().getClientArea();
        int width = Math.min(1000, screen.width);
        shell.setBounds(screen.x + screen.width - width, screen.y + screen.height / 20, width, screen.height * 9 / 10);
        workbench.addListener(SWT.Dispose, event -> shell.dispose());
        shell.open();
    }

    boolean isClosed() {
        return shell.isDisposed();
    }

    void raise() {
        shell.setMinimized(false);
        shell.setActive();
    }

    /** @param target a page, perhaps with the anchor of a heading; an anchor alone; or an address on the web */
    void follow(String target) {
        if (target.startsWith("https://")) {
            Program.launch(target);
            return;
        }
        if (!address.isEmpty()) {
            history.push(new Visit(address, viewer.topLine()));
        }
        show(target.startsWith("#") ? address.split("#")[0] + target : target);
    }

    private void goBack() {
        Visit last = history.pop();
        show(last.address());
        viewer.scrollTo(last.line());
    }

    private void show(String shown) {
        address = shown;
        if (address.startsWith(QUERY)) {
            viewer.show(Search.results(address.substring(QUERY.length())), "");
        } else {
            String[] parts = address.split("#", 2);
            viewer.show(Manual.page(parts[0]), parts.length > 1 ? parts[1] : "");
        }
        back.setEnabled(!history.isEmpty());
        viewer.control().setFocus();
    }

    private static Button button(Composite parent, String text, Runnable action) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> action.run());
        return button;
    }
}
