package org.sojourn.lang;

import com.google.inject.Injector;
import org.sojourn.model.support.Models;

/** Sets the language up without Eclipse's extension registry. */
public class SojournStandaloneSetup extends SojournStandaloneSetupGenerated {
    @Override
    public Injector createInjectorAndDoEMFRegistration() {
        Models.registerMetamodels();
        return super.createInjectorAndDoEMFRegistration();
    }
}
