package org.sojourn.ui.launch.tabs;

import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.sojourn.ui.Icons;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.launch.Verb;

/** What the tabs share: they show a configuration's settings, and tell the dialog of the user's changes only. */
abstract class AnalysisTab extends AbstractLaunchConfigurationTab {
    protected final Verb verb;
    private final String name;
    private final String icon;
    private Image image;
    private boolean showing;

    AnalysisTab(Verb verb, String name, String icon) {
        this.verb = verb;
        this.name = name;
        this.icon = icon;
    }

    protected abstract void fill(Composite page);

    protected abstract void show(LaunchSettings settings);

    @Override
    public final void createControl(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults()
                .numColumns(3)
                .margins(10, 10)
                .spacing(10, 6)
                .applyTo(page);
        image = new LocalResourceManager(JFaceResources.getResources(), page).create(Icons.named(icon));
        fill(page);
        Dialog.applyDialogFont(page);
        setControl(page);
    }

    @Override
    public final void initializeFrom(ILaunchConfiguration configuration) {
        showing = true;
        try {
            show(LaunchSettings.of(configuration));
        } catch (CoreException e) {
            setErrorMessage(e.getMessage());
        } finally {
            showing = false;
        }
    }

    protected final void changed() {
        if (!showing) {
            updateLaunchConfigurationDialog();
        }
    }

    /** Shows a message of the command line's as a sentence about the dialog's fields. */
    protected final void showProblem(Optional<String> problem) {
        setErrorMessage(problem.map(message -> LaunchTypes.reword(message, verb))
                .map(message -> Character.toUpperCase(message.charAt(0)) + message.substring(1))
                .orElse(null));
    }

    protected static Label label(Composite page, String text, int columns) {
        Label label = new Label(page, SWT.WRAP);
        label.setText(text);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .span(columns, 1)
                .hint(columns > 1 ? 400 : SWT.DEFAULT, SWT.DEFAULT)
                .applyTo(label);
        return label;
    }

    @Override
    public final String getName() {
        return name;
    }

    @Override
    public final Image getImage() {
        return image;
    }
}
