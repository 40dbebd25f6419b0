package org.sojourn.design.sirius;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.IExecutableExtensionFactory;
import org.eclipse.ui.PlatformUI;

/** Gives each of Sirius's sessions a {@link SessionLink} for as long as it is open. */
public final class SessionListenerFactory implements IExecutableExtensionFactory {
    private final Map<Object, SessionLink> links = new ConcurrentHashMap<>();

    @Override
    public Object create() {
        return Sirius.implement(
                "business.api.session.SessionManagerListener",
                Map.of(
                        "notifyAddSession",
                        given -> PlatformUI.isWorkbenchRunning()
                                ? links.computeIfAbsent(given[0], SessionLink::start)
                                : null,
                        "notifyRemoveSession",
                        given -> links.computeIfPresent(given[0], (session, link) -> {
                            link.stop();
                            return null;
                        })));
    }
}
