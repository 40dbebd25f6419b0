package org.sojourn.lang.ide.text;

import com.google.inject.Injector;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.resource.XtextResource;
import org.sojourn.lang.ide.SojournIdeSetup;
import org.sojourn.lang.syntax.Names;
import org.sojourn.lang.text.Language;

/** Xtext's services for the language, and what the editor has to know of its grammar. */
public final class Parsing {
    private static final Injector INJECTOR = createInjector();
    private static final Grammar GRAMMAR = service(IGrammarAccess.class).getGrammar();
    private static final Set<AbstractRule> NAME_RULES = calledFrom(GrammarUtil.findRuleForName(GRAMMAR, "Name"));

    private Parsing() {}

    private static Injector createInjector() {
        // EMF's registries are not thread-safe, so it is left to the language to fill them, once.
        Language.parse("", "");
        return new SojournIdeSetup().createInjector();
    }

    private static Set<AbstractRule> calledFrom(AbstractRule rule) {
        Set<AbstractRule> rules = new HashSet<>(Set.of(rule));
        GrammarUtil.containedRuleCalls(rule).forEach(call -> rules.addAll(calledFrom(call.getRule())));
        return rules;
    }

    public static <T> T service(Class<T> type) {
        return INJECTOR.getInstance(type);
    }

    /** Whether the grammar lists a keyword here only so that it can be a name. */
    public static boolean isPartOfName(EObject grammarElement) {
        return NAME_RULES.contains(GrammarUtil.containingRule(grammarElement));
    }

    /** A name as it has to be written in the place of a cross-reference: in backticks where it could be misread. */
    public static String spell(String name, CrossReference reference) {
        return reference.getTerminal() instanceof RuleCall call
                ? service(IValueConverterService.class)
                        .toString(name, call.getRule().getName())
                : Names.spell(name);
    }

    static XtextResource parse(String text) {
        return Language.load(Language.placed(service(XtextResource.class)), text);
    }
}
