package org.sojourn.lang.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.eclipse.xtext.util.Modules2;
import org.sojourn.lang.SojournRuntimeModule;
import org.sojourn.lang.SojournStandaloneSetup;

/** Sets the language up with its editor services. */
public class SojournIdeSetup extends SojournStandaloneSetup {
    @Override
    public Injector createInjector() {
        return Guice.createInjector(Modules2.mixin(new SojournRuntimeModule(), new SojournIdeModule()));
    }
}
