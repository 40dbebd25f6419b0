package org.sojourn.ui.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.core.commands.ExecutionEvent;
import org.sojourn.control.ControlModel;
import org.sojourn.control.ControlOptions;
import org.sojourn.control.ControlRequest;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Option;
import org.sojourn.run.Document;
import org.sojourn.ui.launch.AnalysisShortcut;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.RunHandler;
import org.sojourn.ui.launch.Verb;
import org.sojourn.ui.launch.tabs.AnalysisTabGroup;

/** Control as something to launch. A configuration names the mapping file, and so holds no address and no password. */
public final class ControlVerb implements Verb {
    public static final ControlVerb INSTANCE = new ControlVerb();

    private ControlVerb() {}

    @Override
    public String name() {
        return "control";
    }

    @Override
    public String description() {
        return "Run the model against the clock. Its inputs come from a real plant, from a model that plays one, or by hand. "
                + "This is soft real time, and no safety controller.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.of(ControlOptions.MAP), ControlOptions.ALL.stream())
                .toList();
    }

    @Override
    public boolean reportsMeasures() {
        return false;
    }

    @Override
    public boolean needsSettingUp() {
        return true;
    }

    @Override
    public void check(Map<String, String> options) {
        request(Optional.empty(), Map.of(), options);
    }

    @Override
    public Optional<Diagnostic> obstacle(Document document, LaunchSettings settings) {
        ControlModel.of(document, document.model(settings.model()), settings.allParameters(document.file()));
        return Optional.empty();
    }

    static ControlRequest request(Optional<String> model, Map<String, String> parameters, Map<String, String> options) {
        Map<String, String> others = new TreeMap<>(options);
        others.remove(ControlOptions.MAP.name());
        return new ControlRequest(model, parameters, others);
    }

    /** The tabs of its configurations. */
    public static final class Tabs extends AnalysisTabGroup {
        @Override
        protected Verb verb(String name) {
            return INSTANCE;
        }
    }

    /** Its entry in Run As. */
    public static final class Shortcut extends AnalysisShortcut {
        @Override
        protected Verb verb(String name) {
            return INSTANCE;
        }
    }

    /** Its button in the tool bar. */
    public static final class Handler extends RunHandler {
        @Override
        protected Verb verb(ExecutionEvent event) {
            return INSTANCE;
        }
    }
}
