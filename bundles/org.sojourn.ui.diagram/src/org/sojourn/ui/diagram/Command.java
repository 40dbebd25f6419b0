package org.sojourn.ui.diagram;

import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.resource.ResourceLocator;

/** A button or a menu item of this bundle. */
final class Command extends Action {
    private final Consumer<Command> work;
    private String icon = "";

    private Command(String id, String text, int style, Consumer<Command> work) {
        super(text, style);
        this.work = work;
        setId(id);
        showIcon(id);
    }

    void showIcon(String name) {
        if (!name.equals(icon)) {
            icon = name;
            ResourceLocator.imageDescriptorFromBundle(Command.class, "icons/" + name + ".svg")
                    .ifPresent(this::setImageDescriptor);
        }
    }

    /** @param id is the name of its icon too */
    static Command button(String id, String text, Runnable work) {
        return new Command(id, text, AS_PUSH_BUTTON, command -> work.run());
    }

    static Command toggle(String id, String text, Consumer<Boolean> work) {
        return new Command(id, text, AS_CHECK_BOX, command -> work.accept(command.isChecked()));
    }

    Command explained(String toolTip) {
        setToolTipText(toolTip);
        return this;
    }

    @Override
    public void run() {
        work.accept(this);
    }
}
