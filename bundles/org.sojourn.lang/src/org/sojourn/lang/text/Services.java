package org.sojourn.lang.text;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.util.Modules;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.eclipse.xtext.util.ReplaceRegion;
import org.eclipse.xtext.validation.IConcreteSyntaxValidator;
import org.eclipse.xtext.validation.impl.ConcreteSyntaxValidator;
import org.sojourn.lang.SojournRuntimeModule;
import org.sojourn.lang.services.SojournGrammarAccess;

/** Xtext's services for {@link Language}, set up for a quick start: nothing is made before it is needed. */
final class Services {
    private static final Injector INJECTOR = Guice.createInjector(
            new LazyModule(Modules.override(new SojournRuntimeModule()).with(Services::defer)));

    private Services() {}

    static <T> T get(Class<T> service) {
        LoadedGrammar.access();
        return INJECTOR.getInstance(service);
    }

    /** Sets Guice up, and does not wait for the grammar. */
    static void warmUp() {
        INJECTOR.getBinding(XtextResource.class);
    }

    private static void defer(Binder binder) {
        Provider<Injector> injector = binder.getProvider(Injector.class);
        Provider<SojournGrammarAccess> grammar = LoadedGrammar::access;
        binder.bind(SojournGrammarAccess.class).toProvider(grammar);
        binder.bind(ISerializer.class).toInstance(new LateSerializer(injector));
        binder.bind(IConcreteSyntaxValidator.class).toInstance(new LateValidator(injector));
    }

    /** Each resource is given a serializer and a validator of its syntax, and few use them. */
    private record LateSerializer(Provider<Injector> injector) implements ISerializer {
        private ISerializer real() {
            return injector.get().getInstance(Serializer.class);
        }

        @Override
        public String serialize(EObject element) {
            return real().serialize(element);
        }

        @Override
        public String serialize(EObject element, SaveOptions options) {
            return real().serialize(element, options);
        }

        @Override
        public void serialize(EObject element, Writer writer, SaveOptions options) throws IOException {
            real().serialize(element, writer, options);
        }

        @Override
        public ReplaceRegion serializeReplacement(EObject element, SaveOptions options) {
            return real().serializeReplacement(element, options);
        }
    }

    private record LateValidator(Provider<Injector> injector) implements IConcreteSyntaxValidator {
        private IConcreteSyntaxValidator real() {
            return injector.get().getInstance(ConcreteSyntaxValidator.class);
        }

        @Override
        public boolean validateObject(EObject element, IDiagnosticAcceptor acceptor, Map<Object, Object> context) {
            return real().validateObject(element, acceptor, context);
        }

        @Override
        public boolean validateRecursive(EObject element, IDiagnosticAcceptor acceptor, Map<Object, Object> context) {
            return real().validateRecursive(element, acceptor, context);
        }
    }
}
