package org.sojourn.ui.launch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchManager;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Option;

/** Pairs analyses with the launch configuration types that the solver bundles register. */
public final class LaunchTypes {
    private static final String PREFIX = "org.sojourn.launch.";

    private LaunchTypes() {}

    public static ILaunchConfigurationType of(Analysis analysis) {
        return of(new AnalysisVerb(analysis));
    }

    public static ILaunchConfigurationType of(Verb verb) {
        return manager().getLaunchConfigurationType(PREFIX + verb.name());
    }

    static String verb(ILaunchConfigurationType type) {
        return type.getIdentifier().substring(PREFIX.length());
    }

    public static ILaunchManager manager() {
        return DebugPlugin.getDefault().getLaunchManager();
    }

    /** Puts the titles of an analysis's fields in place of the flags that a message names. */
    public static String reword(String message, Analysis analysis) {
        return reword(message, new AnalysisVerb(analysis));
    }

    public static String reword(String message, Verb verb) {
        String worded = message;
        for (Option<?> option : verb.options()) {
            worded = worded.replaceAll(
                    "--" + Pattern.quote(option.name()) + "(?![\\w-])",
                    Matcher.quoteReplacement("“" + option.title() + "”"));
        }
        return worded.replace("--model", "“Model”").replace("--measure", "“Measures”");
    }
}
