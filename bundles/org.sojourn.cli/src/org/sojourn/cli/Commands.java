package org.sojourn.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Analyses;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Finds the verb, runs it, and turns what goes wrong into a message and an exit status. */
public final class Commands {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;
    static final int INACCURATE = 3;

    private final Terminal terminal;
    private final Map<String, Verb> verbs = new LinkedHashMap<>();

    public Commands(Terminal terminal) {
        this.terminal = terminal;
        List<Verb> all = new ArrayList<>(List.of(new CheckVerb()));
        Analyses.ALL.forEach(analysis -> all.add(new AnalysisVerb(analysis)));
        all.add(new ControlVerb());
        all.add(new ConvertVerb());
        all.add(new DrawVerb());
        all.add(new WorkerVerb());
        all.add(new CertificateVerb());
        all.add(new LspVerb());
        all.forEach(verb -> verbs.put(verb.name(), verb));
    }

    public int execute(String... arguments) {
        try {
            return dispatch(arguments);
        } catch (ParameterException | UsageException e) {
            boolean knownVerb = arguments.length > 0 && verbs.containsKey(arguments[0]);
            terminal.say("sojourn: error: " + e.getMessage());
            terminal.say("Run 'sojourn " + (knownVerb ? arguments[0] + " " : "") + "--help' for usage.");
            return WRONG_USAGE;
        } catch (ModelException e) {
            terminal.say(e.diagnostics());
        } catch (CancellationException e) {
            terminal.say("sojourn: interrupted");
        } catch (OutOfMemoryError e) {
            terminal.say("sojourn: error: this needs more than the memory of " + Memory.limit() + "; " + Memory.ADVICE);
        } catch (RuntimeException | LinkageError e) {
            terminal.say("sojourn: error: this is a fault in Sojourn; please report it with your model: " + e + " at "
                    + Stream.of(e.getStackTrace()).limit(3).toList());
        }
        return FAILED;
    }

    private int dispatch(String[] arguments) {
        if (arguments.length == 0) {
            throw new UsageException("give a verb: " + Wording.list(verbs.keySet()));
        } else if (List.of("-h", "--help", "help").contains(arguments[0])) {
            terminal.result(overview());
            return DONE;
        } else if (List.of("-V", "--version").contains(arguments[0])) {
            terminal.result("Sojourn "
                    + Objects.requireNonNullElse(
                            Commands.class.getPackage().getImplementationVersion(), "(development)")
                    + "\n");
            return DONE;
        }
        Verb verb = verbs.get(arguments[0]);
        if (verb == null) {
            throw new UsageException(
                    "there is no verb '" + arguments[0] + "'" + Wording.didYouMean(arguments[0], verbs.keySet()));
        }
        CommandSpec command = CommandSpec.create().name("sojourn " + verb.name());
        command.usageMessage()
                .description(verb.description())
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100);
        verb.declare(command);
        command.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        CommandLine line = new CommandLine(command).setExpandAtFiles(false);
        ParseResult parsed = line.parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));
        if (parsed.isUsageHelpRequested()) {
            terminal.result(line.getUsageMessage(Ansi.OFF));
            return DONE;
        }
        return verb.run(parsed, terminal);
    }

    private String overview() {
        StringBuilder text = new StringBuilder("Usage: sojourn VERB FILE [OPTIONS]\n\n");
        verbs.values().forEach(verb -> text.append(String.format("  %-13s %s\n", verb.name(), verb.description())));
        return text.append(String.format("  %-13s %s\n", "workbench", "Open the Eclipse workbench."))
                .append("\nRun 'sojourn VERB --help' for a verb's options.\n")
                .append("Exit status: 0 done; 1 the model is wrong or the analysis cannot be done; 2 wrong usage;\n")
                .append("3 results printed, but the accuracy asked for was not reached.\n")
                .toString();
    }
}
