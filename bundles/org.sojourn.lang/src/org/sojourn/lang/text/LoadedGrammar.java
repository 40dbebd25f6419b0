package org.sojourn.lang.text;

import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.sojourn.lang.SojournStandaloneSetup;
import org.sojourn.lang.services.SojournGrammarAccess;

/** The metamodels and the grammar. They are loaded without Guice, so that both can be set up at once. */
final class LoadedGrammar {
    private static final SojournGrammarAccess ACCESS = load();

    private LoadedGrammar() {}

    static SojournGrammarAccess access() {
        return ACCESS;
    }

    private static SojournGrammarAccess load() {
        SojournStandaloneSetup.prepare();
        Resource.Factory.Registry.INSTANCE
                .getExtensionToFactoryMap()
                .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
        return new SojournGrammarAccess(new GrammarProvider("org.sojourn.lang.Sojourn", XtextResourceSet::new));
    }
}
