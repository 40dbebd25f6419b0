package org.sojourn.design.sirius;

import java.util.Collection;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.ui.PlatformUI;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.TextFollower;

/** Keeps the models of one Sirius session in step with their texts, and has their diagrams arranged. */
final class SessionLink {
    /** After Sirius's own triggers. */
    private static final int PRIORITY = 1000;

    private final Session session;
    private final TextFollower follower =
            new TextFollower(PlatformUI.getWorkbench().getDisplay(), this::follow);

    private SessionLink(Session session) {
        this.session = session;
    }

    static SessionLink start(Object session) {
        SessionLink link = new SessionLink(new Session(session));
        link.session.beforeEachCommit(PRIORITY, link::complete);
        link.follower.start();
        link.follower.schedule();
        return link;
    }

    void stop() {
        follower.stop();
        session.models().forEach(ModelResource::close);
    }

    private void follow() {
        session.neverReloadModels();
        session.models().forEach(session::follow);
    }

    /** A change that did not come from the edit operations is taken back by following the text. */
    private Command complete(Collection<Notification> changes) {
        follower.schedule();
        CompoundCommand commands = new CompoundCommand();
        Arrangement.after(changes).forEach(commands::append);
        return commands;
    }
}
