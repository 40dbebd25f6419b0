package org.sojourn.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.run.Clustering;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Works for a cluster until it is stopped. */
final class WorkerVerb implements Verb {
    @Override
    public String name() {
        return "worker";
    }

    @Override
    public String description() {
        return "Work for a cluster, to which --cluster sends simulations, sweeps and searches.";
    }

    private static List<Option<?>> options() {
        Option<String> join = Option.text(
                ClusterOptions.CLUSTER.name(),
                ClusterOptions.CLUSTER.title(),
                ClusterOptions.CLUSTER.placeholder(),
                "Join the workers at these addresses. If not given, start a new cluster.");
        return List.of(Clustering.LISTEN, join, ClusterOptions.CERTIFICATE, Option.THREADS);
    }

    @Override
    public void declare(CommandSpec command) {
        options().forEach(option -> Arguments.declare(command, option));
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Map<String, String> given = new TreeMap<>();
        options()
                .forEach(option ->
                        Arguments.value(arguments, option).ifPresent(value -> given.put(option.name(), value)));
        Clustering.installed().serve(new Options(given), terminal, line -> terminal.say("sojourn worker: " + line));
        return Commands.DONE;
    }
}
