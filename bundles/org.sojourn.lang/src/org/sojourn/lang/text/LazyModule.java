package org.sojourn.lang.text;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.binder.ScopedBindingBuilder;
import com.google.inject.spi.DefaultBindingScopingVisitor;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.UntargettedBinding;

/**
 * A module whose classes Guice looks at only when one is asked for. It would otherwise go through all of Xtext's
 * services, of which reading a text needs a third. Eager singletons become lazy ones.
 */
record LazyModule(Module eager) implements Module {
    @Override
    public void configure(Binder binder) {
        Provider<Injector> injector = binder.getProvider(Injector.class);
        for (Element element : Elements.getElements(eager)) {
            if (element instanceof LinkedKeyBinding<?> link) {
                defer(link, binder, injector);
            } else if (!(element instanceof UntargettedBinding)) {
                element.applyTo(binder);
            }
        }
    }

    private static <T> void defer(LinkedKeyBinding<T> link, Binder binder, Provider<Injector> injector) {
        Provider<T> provider = () -> injector.get().getInstance(link.getLinkedKey());
        ScopedBindingBuilder scope = binder.bind(link.getKey()).toProvider(provider);
        if (link.acceptScopingVisitor(new IsScoped())) {
            scope.in(Scopes.SINGLETON);
        }
    }

    /** Xtext knows no scope but that of singletons. */
    private static final class IsScoped extends DefaultBindingScopingVisitor<Boolean> {
        @Override
        protected Boolean visitOther() {
            return true;
        }

        @Override
        public Boolean visitNoScoping() {
            return false;
        }
    }
}
