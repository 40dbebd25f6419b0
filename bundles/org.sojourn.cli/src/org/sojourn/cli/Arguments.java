package org.sojourn.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.analysis.Option;
import org.sojourn.exchange.csv.CsvParameters;
import org.sojourn.model.support.UsageException;
import org.sojourn.report.Format;
import org.sojourn.run.Document;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The arguments that several verbs share. */
final class Arguments {
    private static final Option<Format> FORMAT =
            Option.choice("format", "Format", "How to print the results.", List.of(Format.values()));

    private Arguments() {}

    static void declareFile(CommandSpec command) {
        command.addPositional(PositionalParamSpec.builder()
                .index("0")
                .arity("1")
                .required(true)
                .paramLabel("FILE")
                .type(Path.class)
                .description(
                        "A model: .sdes, PNML, UML, XMI, or a file of TimeNET, GreatSPN, PIPE or JMT, recognised by its content.")
                .build());
        declare(command, "--model", "NAME", "The model to use, where the file holds several.");
    }

    static void declareSettings(CommandSpec command) {
        command.addOption(repeated("--set", "NAME=VALUE", "Give a parameter another value. May be repeated."));
        declare(
                command,
                "--parameters",
                "FILE.csv",
                "Take values of parameters from a spreadsheet; --set goes before it.");
    }

    static void declareMeasures(CommandSpec command) {
        command.addOption(repeated(
                "--measure", "NAME=EXPRESSION", "Report this in place of the file's measures. May be repeated."));
    }

    static void declareFormat(CommandSpec command) {
        declare(command, FORMAT);
    }

    static void declare(CommandSpec command, Option<?> option) {
        if (option.repeatable()) {
            command.addOption(repeated("--" + option.name(), option.placeholder(), option.help()));
        } else {
            declare(command, "--" + option.name(), option.placeholder(), option.help());
        }
    }

    static void declare(CommandSpec command, String flag, String placeholder, String description) {
        command.addOption(OptionSpec.builder(flag)
                .paramLabel(placeholder)
                .type(String.class)
                .description(description.replace("%", "%%"))
                .build());
    }

    static void declareOutput(CommandSpec command, String description) {
        command.addOption(OptionSpec.builder("-o", "--output")
                .paramLabel("FILE")
                .type(Path.class)
                .description(description)
                .build());
    }

    private static OptionSpec repeated(String flag, String placeholder, String description) {
        return OptionSpec.builder(flag)
                .paramLabel(placeholder)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(description)
                .build();
    }

    /** Reads the file, and says what there is to say about it. */
    static Document document(ParseResult arguments, Terminal terminal) {
        Document document = Document.read(arguments.matchedPositional(0).getValue());
        terminal.say(document.diagnostics());
        return document;
    }

    static Optional<String> value(ParseResult arguments, String name) {
        return Optional.ofNullable(arguments.matchedOptionValue("--" + name, null));
    }

    static Optional<String> value(ParseResult arguments, Option<?> option) {
        return option.repeatable()
                ? arguments.matchedOptionValue("--" + option.name(), List.<String>of()).stream()
                        .reduce((first, next) -> first + "; " + next)
                : value(arguments, option.name());
    }

    static Optional<Path> output(ParseResult arguments) {
        return Optional.ofNullable(arguments.matchedOptionValue("--output", null));
    }

    static Map<String, String> settings(ParseResult arguments) {
        Map<String, String> settings = new LinkedHashMap<>();
        value(arguments, "parameters").map(Path::of).map(CsvParameters::read).ifPresent(settings::putAll);
        for (String setting : arguments.matchedOptionValue("--set", List.<String>of())) {
            int equals = setting.lastIndexOf('=');
            if (equals <= 0) {
                throw new UsageException("--set takes NAME=VALUE, not '" + setting + "'");
            }
            settings.put(
                    setting.substring(0, equals).strip().replaceAll("^`(.*)`$", "$1"), setting.substring(equals + 1));
        }
        return settings;
    }

    static List<String> measures(ParseResult arguments) {
        return arguments.matchedOptionValue("--measure", List.of());
    }

    static Format format(ParseResult arguments) {
        return FORMAT.parser().apply(value(arguments, FORMAT.name()).orElse(FORMAT.preset()));
    }
}
