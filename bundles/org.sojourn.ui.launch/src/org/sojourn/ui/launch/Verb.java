package org.sojourn.ui.launch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Option;
import org.sojourn.run.Document;

/** What a type of launch configuration does with a model, as far as its tabs and its entry in Run As have to know. */
public interface Verb {
    /** As on the command line. It ends the id of the type. */
    String name();

    String description();

    List<Option<?>> options();

    boolean reportsMeasures();

    /** Whether the user sees a new configuration before it is launched. */
    default boolean needsSettingUp() {
        return false;
    }

    /** @throws UsageException if an option is wrong or missing */
    void check(Map<String, String> options);

    /**
     * Why it cannot be done with a model, as far as that shows without running it.
     *
     * @throws ModelException if the model is wrong
     * @throws UsageException if the settings are
     */
    Optional<Diagnostic> obstacle(Document document, LaunchSettings settings);
}
