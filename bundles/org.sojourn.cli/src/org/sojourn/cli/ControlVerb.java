package org.sojourn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.sojourn.control.Channel;
import org.sojourn.control.Connection;
import org.sojourn.control.ControlOptions;
import org.sojourn.control.ControlRequest;
import org.sojourn.control.Controller;
import org.sojourn.control.Replay;
import org.sojourn.control.link.JsonLines;
import org.sojourn.control.link.MappingFile;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Runs a model against a plant, or goes through the log of such a run. Nothing of control is loaded for another verb. */
final class ControlVerb implements Verb {
    private static final long POLL_MILLIS = 20;

    @Override
    public String name() {
        return "control";
    }

    @Override
    public String description() {
        return "Run the model against the clock and a plant. Soft real time; no safety controller.";
    }

    @Override
    public void declare(CommandSpec command) {
        Arguments.declareFile(command);
        Arguments.declareSettings(command);
        Arguments.declare(command, ControlOptions.MAP);
        command.addOption(OptionSpec.builder("--stdio")
                .description(
                        "Take the inputs from standard input and write the outputs to standard output, as JSON lines.")
                .build());
        ControlOptions.ALL.forEach(option -> Arguments.declare(command, option));
        Arguments.declare(
                command,
                "--replay",
                "LOG",
                "Control nothing, but go through a log and check that the model still does the same.");
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Map<String, String> options = new LinkedHashMap<>();
        ControlOptions.ALL.forEach(
                option -> Arguments.value(arguments, option).ifPresent(value -> options.put(option.name(), value)));
        Optional<Path> log = Arguments.value(arguments, "replay").map(Path::of);
        if (log.isPresent()) {
            return replay(log.get(), arguments, terminal);
        } else if (Stream.of("--map", "--stdio", "--plant", "--plant-model").noneMatch(arguments::hasMatchedOption)) {
            throw new UsageException(
                    "say where the plant is: --map FILE, --stdio, or --plant FILE for a model that plays it");
        }
        ControlRequest request =
                new ControlRequest(Arguments.value(arguments, "model"), Arguments.settings(arguments), options);
        ControlRequest.Prepared prepared = request.prepare(
                Arguments.document(arguments, terminal),
                Path.of(""),
                channels -> connections(channels, arguments, terminal));
        terminal.say(prepared.warnings());
        terminal.say("sojourn: the log is " + prepared.log() + "; Ctrl-C stops");
        try (EventPrinter printer = new EventPrinter(terminal, !arguments.hasMatchedOption("--stdio"))) {
            printer.follow(prepared.controller());
            runUntilCancelled(prepared.controller(), terminal);
        }
        return Commands.DONE;
    }

    @SuppressWarnings("resource") // The controller closes them.
    private static List<Connection> connections(List<Channel> channels, ParseResult arguments, Terminal terminal) {
        List<Connection> connections = new ArrayList<>();
        Arguments.value(arguments, ControlOptions.MAP)
                .map(ControlOptions.MAP.parser())
                .ifPresent(file -> {
                    Checked<List<Connection>> mapped = MappingFile.read(file, channels);
                    terminal.say(mapped.diagnostics());
                    connections.addAll(mapped.value());
                });
        if (arguments.hasMatchedOption("--stdio")) {
            connections.add(new JsonLines(System.in, terminal.out()));
        }
        return connections;
    }

    private static void runUntilCancelled(Controller controller, Terminal terminal) {
        FutureTask<Controller> run = new FutureTask<>(controller::run, controller);
        Thread thread = DeepStack.newThread(run);
        if (terminal.isCancelled()) {
            // Ctrl-C came while the model was compiled, so nothing may start to move.
            controller.stop();
        }
        thread.start();
        try {
            while (thread.isAlive() && !terminal.isCancelled()) {
                thread.join(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        controller.stop();
        DeepStack.await(run);
    }

    private static int replay(Path log, ParseResult arguments, Terminal terminal) {
        if (arguments.matchedOptions().size() > 1) {
            throw new UsageException(
                    "--replay takes the model's name, the parameters and the seed from the log; give no other option");
        }
        Replay replay = Replay.of(log, Arguments.document(arguments, terminal));
        replay.events().forEach(event -> terminal.result(EventPrinter.line(event) + "\n"));
        terminal.say(replay.warnings());
        return replay.warnings().isEmpty() ? Commands.DONE : Commands.FAILED;
    }
}
