package org.sojourn.lang.scoping;

import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.InternalEObject;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.linking.lazy.LazyLinker;
import org.eclipse.xtext.parsetree.reconstr.impl.DefaultTransientValueService;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;

/** Lets a reference with a path lead to its element directly, so that only the flattening has to follow paths. */
public class PathLinker extends LazyLinker {
    /** Keeps the serialiser from writing what the linker has added. */
    public static class AddedValues extends DefaultTransientValueService {
        @Override
        public boolean isTransient(EObject owner, EStructuralFeature feature, int index) {
            return owner instanceof PathReference user && user.getPath() != null && feature == Paths.endOf(user)
                    || super.isTransient(owner, feature, index);
        }
    }

    @Override
    protected void afterModelLinked(EObject file, IDiagnosticConsumer diagnostics) {
        super.afterModelLinked(file, diagnostics);
        for (PathReference user : Models.within(file, PathReference.class)) {
            if (user.getPath() != null) {
                link(user);
            }
        }
        // The places of a step may be those of an imported module, which is not known yet.
        boolean imports =
                file instanceof ModelFile models && !models.getImports().isEmpty();
        ArcSubscripts.sortOut(file, arc -> !imports || Paths.remoteStep(arc).isEmpty());
    }

    /** Gives it a proxy that resolves as the step with its element does. */
    private static void link(PathReference user) {
        PathStep step = user.getPath();
        while (step.getOwner() != null && PathScopes.isAmongStations(user)) {
            step = step.getOwner();
        }
        InternalEObject proxy = (InternalEObject)
                (user instanceof StateReference
                        ? NetFactory.eINSTANCE.createPlace()
                        : user instanceof SymbolReference
                                ? CoreFactory.eINSTANCE.createMeasure()
                                : NetFactory.eINSTANCE.createTransition());
        proxy.eSetProxyURI(
                step.eGet(ExpressionPackage.Literals.PATH_STEP__TARGET, false) instanceof InternalEObject target
                        ? target.eProxyURI()
                        : URI.createURI(""));
        user.eSet(Paths.endOf(user), proxy);
    }
}
