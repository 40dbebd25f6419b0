package org.sojourn.design.text;

import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.sojourn.lang.text.Language;

/** Makes a {@link ModelResource} of each model file in the workspace, and leaves all others to Xtext. */
public final class ModelResourceFactory implements Resource.Factory {
    private static final Resource.Factory XTEXT = Language.resourceFactory();

    /** Setting the language up registers Xtext's factory, which would write a model in place of its text. */
    public static void register() {
        Resource.Factory.Registry.INSTANCE.getExtensionToFactoryMap().put("sdes", new ModelResourceFactory());
    }

    @Override
    public Resource createResource(URI uri) {
        return uri.isPlatformResource() ? new ModelResource(uri) : XTEXT.createResource(uri);
    }
}
