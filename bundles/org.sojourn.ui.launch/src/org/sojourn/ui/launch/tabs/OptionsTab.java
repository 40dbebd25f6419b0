package org.sojourn.ui.launch.tabs;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Option;
import org.sojourn.model.support.UsageException;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.launch.Verb;

/** One field for each option that the analysis declares. An empty field leaves the option unset. */
final class OptionsTab extends AnalysisTab {
    private static final int FIELD_WIDTH = 150;

    private record Field(Supplier<String> read, Consumer<String> write) {}

    private final Map<String, Field> fields = new LinkedHashMap<>();

    private final String introduction;
    private final List<Option<?>> options;

    private OptionsTab(Verb verb, String name, String introduction, List<Option<?>> options) {
        super(verb, name, name.toLowerCase(Locale.ROOT));
        this.introduction = introduction;
        this.options = options;
    }

    /** Where the work is done has a tab of its own, if the verb leaves a choice. */
    static List<OptionsTab> of(Verb verb) {
        List<Option<?>> own = verb.options().stream()
                .filter(option -> !ClusterOptions.ALL.contains(option))
                .toList();
        OptionsTab first = new OptionsTab(verb, "Options", verb.description(), own);
        return own.size() == verb.options().size()
                ? List.of(first)
                : List.of(
                        first,
                        new OptionsTab(
                                verb,
                                "Cluster",
                                "Run on workers that were started with 'sojourn worker'. With no address, this"
                                        + " machine does the work.",
                                ClusterOptions.ALL));
    }

    @Override
    protected void fill(Composite page) {
        label(page, LegacyActionTools.escapeMnemonics(introduction), 3);
        for (Option<?> option : options) {
            label(page, LegacyActionTools.escapeMnemonics(option.title()) + ":", 1);
            boolean wide = option.repeatable() || ClusterOptions.ALL.contains(option);
            Control field = option.choices().isEmpty() ? text(page, option) : choice(page, option);
            field.addListener(SWT.Modify, event -> changed());
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .hint(FIELD_WIDTH, SWT.DEFAULT)
                    .span(wide ? 2 : 1, 1)
                    .applyTo(field);
            if (wide) {
                label(page, "", 1);
            }
            String help = LaunchTypes.reword(option.description(), verb)
                    + (LaunchSettings.namesFile(option) ? " A plain name means a file beside the model." : "");
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .grab(true, false)
                    .hint(380, SWT.DEFAULT)
                    .span(wide ? 2 : 1, 1)
                    .applyTo(label(page, LegacyActionTools.escapeMnemonics(help), 1));
        }
    }

    private Control text(Composite page, Option<?> option) {
        Text text = new Text(page, SWT.BORDER);
        text.setMessage(option == ClusterOptions.CLUSTER ? option.placeholder() : option.preset());
        fields.put(option.name(), new Field(text::getText, text::setText));
        return text;
    }

    private Control choice(Composite page, Option<?> option) {
        Combo combo = new Combo(page, SWT.READ_ONLY);
        Set<String> choices = new LinkedHashSet<>(List.of(option.preset()));
        choices.addAll(option.choices());
        combo.setItems(choices.toArray(String[]::new));
        fields.put(
                option.name(),
                new Field(
                        () -> combo.getSelectionIndex() > 0 ? combo.getText() : "",
                        value -> combo.select(Math.max(0, combo.indexOf(value)))));
        return combo;
    }

    @Override
    protected void show(LaunchSettings settings) {
        fields.forEach((name, field) -> field.write().accept(settings.options().getOrDefault(name, "")));
    }

    void comeForwardIfWrong(ILaunchConfiguration configuration) {
        // The dialog picks its tab after it has filled them.
        getControl().getDisplay().asyncExec(() -> {
            if (!getControl().isDisposed() && !isValid(configuration)) {
                getLaunchConfigurationDialog().setActiveTab(this);
                getControl().setFocus();
            }
        });
    }

    /** With those of the other tab. */
    private Map<String, String> given(Map<String, String> stored) {
        Map<String, String> given = new LinkedHashMap<>(stored);

        fields.forEach((name, field) -> given.put(name, field.read().get().strip()));
        given.values().removeIf(String::isEmpty);
        return given;
    }

    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
        configuration.removeAttribute(LaunchSettings.OPTIONS);
    }

    @Override
    public void performApply(ILaunchConfigurationWorkingCopy configuration) {
        try {
            LaunchSettings.put(
                    configuration,
                    LaunchSettings.OPTIONS,
                    given(LaunchSettings.of(configuration).options()));
        } catch (CoreException e) {
            showProblem(Optional.of(e.getMessage()));
        }
    }

    @Override
    public boolean isValid(ILaunchConfiguration configuration) {
        try {
            verb.check(LaunchSettings.of(configuration).options());
            showProblem(Optional.empty());
            return true;
        } catch (UsageException | CoreException e) {
            showProblem(Optional.of(e.getMessage()));
            return false;
        }
    }
}
