package org.sojourn.ui.editor;

import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionInfo;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.ui.ISources;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextService;

/** Starts the bundle with the workbench, and switches its keys on whenever the text of a model is active. */
public final class Startup implements IStartup {
    private static boolean bound;

    @Override
    public void earlyStartup() {
        PlatformUI.getWorkbench().getDisplay().asyncExec(Startup::bindKeys);
    }

    /** An editor calls this too, since a user can switch early start-up off. */
    static void bindKeys() {
        if (!bound && !PlatformUI.getWorkbench().isClosing()) {
            bound = true;
            PlatformUI.getWorkbench()
                    .getService(IContextService.class)
                    .activateContext(EditorPlugin.ID + ".context", new ModelIsActive(), true);
        }
    }

    private static final class ModelIsActive extends Expression {
        @Override
        public EvaluationResult evaluate(IEvaluationContext context) {
            return EvaluationResult.valueOf(ModelEditor.of(context.getVariable(ISources.ACTIVE_PART_NAME))
                    .isPresent());
        }

        @Override
        public void collectExpressionInfo(ExpressionInfo info) {
            info.addVariableNameAccess(ISources.ACTIVE_PART_NAME);
        }
    }
}
