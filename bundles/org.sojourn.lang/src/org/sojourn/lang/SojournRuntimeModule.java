package org.sojourn.lang;

import com.google.inject.Binder;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.formatting.IIndentationInformation;
import org.eclipse.xtext.formatting2.FormatterPreferenceValuesProvider;
import org.eclipse.xtext.formatting2.FormatterPreferences;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.naming.IQualifiedNameConverter;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.parsetree.reconstr.ITransientValueService;
import org.eclipse.xtext.preferences.IPreferenceValuesProvider;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.sequencer.IAssignmentFinder;
import org.eclipse.xtext.service.SingletonBinding;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.scoping.DeclarationScopes;
import org.sojourn.lang.scoping.PathLinker;
import org.sojourn.lang.scoping.UnknownNameMessages;
import org.sojourn.lang.scoping.WholeNames;
import org.sojourn.lang.syntax.OperandAssignments;
import org.sojourn.lang.syntax.SojournFormatter;
import org.sojourn.lang.syntax.SojournValueConverters;
import org.sojourn.lang.syntax.SyntaxMessages;

/** The parts of the language that are written by hand. */
public class SojournRuntimeModule extends AbstractSojournRuntimeModule {
    @Override
    public Class<? extends IValueConverterService> bindIValueConverterService() {
        return SojournValueConverters.class;
    }

    @Override
    public Class<? extends IScopeProvider> bindIScopeProvider() {
        return DeclarationScopes.class;
    }

    @Override
    public Class<? extends ILinker> bindILinker() {
        return PathLinker.class;
    }

    @Override
    public Class<? extends ITransientValueService> bindITransientValueService() {
        return PathLinker.AddedValues.class;
    }

    public Class<? extends IQualifiedNameConverter> bindIQualifiedNameConverter() {
        return WholeNames.class;
    }

    public Class<? extends ILinkingDiagnosticMessageProvider> bindILinkingDiagnosticMessageProvider() {
        return UnknownNameMessages.class;
    }

    public Class<? extends ILinkingDiagnosticMessageProvider.Extended> bindExtendedLinkingMessages() {
        return UnknownNameMessages.class;
    }

    public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
        return SyntaxMessages.class;
    }

    @SingletonBinding(eager = true)
    public Class<? extends LanguageValidator> bindLanguageValidator() {
        return LanguageValidator.class;
    }

    public Class<? extends IAssignmentFinder> bindIAssignmentFinder() {
        return OperandAssignments.class;
    }

    public Class<? extends IFormatter2> bindIFormatter2() {
        return SojournFormatter.class;
    }

    public void configureFormatterPreferences(Binder binder) {
        binder.bind(IPreferenceValuesProvider.class)
                .annotatedWith(FormatterPreferences.class)
                .to(FormatterPreferenceValuesProvider.class);
        binder.bind(IIndentationInformation.class).toInstance(() -> "  ");
    }
}
