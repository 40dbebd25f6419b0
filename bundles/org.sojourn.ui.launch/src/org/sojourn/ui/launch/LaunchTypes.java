package org.sojourn.ui.launch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchManager;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Option;
import org.sojourn.run.Analyses;

/** Pairs analyses with the launch configuration types that the solver bundles register. */
public final class LaunchTypes {
    private static final String PREFIX = "org.sojourn.launch.";

    private LaunchTypes() {}

    public static ILaunchConfigurationType of(Analysis analysis) {
        return manager().getLaunchConfigurationType(PREFIX + analysis.name());
    }

    public static Analysis analysis(ILaunchConfigurationType type) {
        return Analyses.named(type.getIdentifier().substring(PREFIX.length()));
    }

    public static ILaunchManager manager() {
        return DebugPlugin.getDefault().getLaunchManager();
    }

    /** Puts the titles of an analysis's fields in place of the flags that a message names. */
    public static String reword(String message, Analysis analysis) {
        String worded = message;
        for (Option<?> option : analysis.options()) {
            worded = worded.replaceAll(
                    "--" + Pattern.quote(option.name()) + "(?![\\w-])",
                    Matcher.quoteReplacement("“" + option.title() + "”"));
        }
        return worded.replace("--model", "“Model”").replace("--measure", "“Measures”");
    }
}
