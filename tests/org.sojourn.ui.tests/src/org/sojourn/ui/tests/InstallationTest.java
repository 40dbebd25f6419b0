package org.sojourn.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

class InstallationTest {
    @Test
    void everyBundleResolves() {
        Bundle[] bundles =
                FrameworkUtil.getBundle(PlatformUI.class).getBundleContext().getBundles();
        assertEquals(
                List.of(),
                Stream.of(bundles)
                        .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                        .map(Bundle::getSymbolicName)
                        .toList());
    }
}
