package org.sojourn.lang;

import com.google.inject.Injector;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.sojourn.model.support.Models;

/** Sets the language up without Eclipse's extension registry. */
public class SojournStandaloneSetup extends SojournStandaloneSetupGenerated {
    @Override
    public Injector createInjectorAndDoEMFRegistration() {
        prepare();
        return super.createInjectorAndDoEMFRegistration();
    }

    /** What has to come before any service of the language. */
    public static void prepare() {
        Models.registerMetamodels();
        // Where nobody has set log4j up, Xtext's first debug message would make it complain on the terminal.
        if (!Logger.getRootLogger().getAllAppenders().hasMoreElements()) {
            Logger.getLogger("org.eclipse.xtext").setLevel(Level.ERROR);
        }
    }
}
