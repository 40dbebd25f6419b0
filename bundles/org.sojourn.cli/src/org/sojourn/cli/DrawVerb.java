package org.sojourn.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Option;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Svg;
import org.sojourn.picture.diagram.Averages;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.notation.Notation;
import org.sojourn.picture.notation.View;
import org.sojourn.run.Document;
import org.sojourn.transform.flatten.FlatPage;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Writes the diagram of a model. */
final class DrawVerb implements Verb {
    private static final Option<Palette> THEME =
            Option.choice("theme", "Theme", "The colours.", List.of(Palette.values()));
    private static final String AVERAGES = "--averages";

    @Override
    public String name() {
        return "draw";
    }

    @Override
    public String description() {
        return "Write the model's diagram as SVG.";
    }

    @Override
    public void declare(CommandSpec command) {
        Arguments.declareFile(command);
        Arguments.declareOutput(command, "Where to write, ending in .svg; standard output if not given.");
        Arguments.declare(command, "--to", "FORM", "svg, for an output whose ending does not say so.");
        Arguments.declare(command, THEME);
        command.addOption(OptionSpec.builder(AVERAGES)
                .description("Add the long-run mean of each place and the throughput of each transition.")
                .build());
        Arguments.declare(command, "--page", "PATH", "Draw this page or instance in place of the whole net.");
        Arguments.declare(
                command, "--unfold", "PATHS", "Show what is in these pages, separated by commas, or in all with '*'.");
        Arguments.declareSettings(command);
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Optional<Path> output = Arguments.output(arguments);
        if (!Arguments.value(arguments, "to")
                .map("svg"::equals)
                .orElse(output.map(
                                file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".svg"))
                        .orElse(true))) {
            throw new UsageException("draw writes SVG: the output must end in .svg, or --to must be svg");
        }
        Palette palette =
                THEME.parser().apply(Arguments.value(arguments, THEME.name()).orElse(THEME.preset()));
        Map<String, String> settings = Arguments.settings(arguments);
        Document document = Arguments.document(arguments, terminal);
        output.ifPresent(document::refuseAsOutput);
        Model model = document.model(Arguments.value(arguments, "model"));
        Notation notation = Notation.of(
                document,
                model,
                view(arguments, document.flatten(model, settings).root()).with(settings));
        Diagram diagram = Diagram.of(notation.graph(), terminal);
        Decoration initial = Decoration.initial(document, model, notation, settings);
        boolean accurate = true;
        if (arguments.hasMatchedOption(AVERAGES)) {
            Averages averages = Averages.of(document, model, settings, terminal);
            terminal.say(averages.report().diagnostics());
            diagram = diagram.withNotes(averages.notes(notation));
            accurate = averages.report().isAccurate();
        }
        String svg = Svg.of(diagram.picture(initial), palette);
        output.ifPresentOrElse(file -> TextFile.write(file, svg), () -> terminal.result(svg));
        return accurate ? Commands.DONE : Commands.INACCURATE;
    }

    private static View view(ParseResult arguments, FlatPage net) {
        View view = View.FOLDED.opening(
                Arguments.value(arguments, "page").map(path -> known(path, net)).orElse(""));
        Optional<String> unfolded = Arguments.value(arguments, "unfold");
        if (unfolded.equals(Optional.of("*"))) {
            return view.unfoldingAll(true);
        }
        List<String> paths = unfolded.stream()
                .flatMap(list -> Stream.of(list.split(",")))
                .map(path -> known(path.strip(), net))
                .toList();
        // A page shows only if those around it are unfolded too.
        Set<String> open = net.withDescendants()
                .filter(page -> page.withDescendants().anyMatch(inner -> paths.contains(inner.name())))
                .map(FlatPage::name)
                .collect(Collectors.toSet());
        return new View(view.focus(), false, open, Map.of());
    }

    private static String known(String path, FlatPage net) {
        List<String> pages = net.withDescendants().skip(1).map(FlatPage::name).toList();
        if (!pages.contains(path)) {
            throw new UsageException("the model has no page '" + path + "'"
                    + (pages.isEmpty() ? "" : "; it has " + Wording.list(pages)));
        }
        return path;
    }
}
