package org.sojourn.design.sirius;

import java.util.Map;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Plugin;
import org.osgi.framework.BundleContext;
import org.sojourn.design.text.ModelResourceFactory;

/** Makes the viewpoint, its images and its way of reading model files known to Sirius. */
public final class DesignPlugin extends Plugin {
    @Override
    public void start(BundleContext context) throws Exception {
        super.start(context);
        ModelResourceFactory.register();
        if (Sirius.isInstalled()) {
            Sirius.call(
                    Sirius.call(Sirius.type("common.tools.api.resource.FileProvider"), "getDefault"),
                    "registerFileGetter",
                    Sirius.implement(
                            "common.tools.api.resource.IFileGetter",
                            Map.of(
                                    "getFile",
                                            given -> FigureImages.find((IPath) given[0])
                                                    .orElse(null),
                                    "exists",
                                            given -> FigureImages.find((IPath) given[0])
                                                    .map(file -> true))));
            Sirius.call(
                    Sirius.call(Sirius.type("business.api.componentization.ViewpointRegistry"), "getInstance"),
                    "registerFromPlugin",
                    context.getBundle().getSymbolicName() + "/description/sojourn.odesign");
        }
    }
}
