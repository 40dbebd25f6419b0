package org.sojourn.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.core.Model;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Document;

/**
 * What a user asks to have controlled.
 *
 * @param model empty for the only main model of the file, the plant aside
 * @param settings new values of parameters, as the user typed them
 * @param options by the names of {@link ControlOptions}, likewise
 */
public record ControlRequest(Optional<String> model, Map<String, String> settings, Map<String, String> options) {
    /**
     * A controller that is ready to run.
     *
     * @param log the file that it will write
     * @param warnings about the model, its plant and its connections
     */
    public record Prepared(Controller controller, ControlModel model, Path log, List<Diagnostic> warnings) {}

    /** @throws UsageException if an option is unknown or wrong */
    public ControlRequest {
        options.forEach((name, text) -> ControlOptions.ALL.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("control has no option '" + name + "'"))
                .parser()
                .apply(text));
    }

    /**
     * Compiles the models, and opens nothing yet.
     *
     * @param folder where the log goes, and what the files of the options are relative to
     * @param connections makes those for the model's channels
     */
    public Prepared prepare(Document document, Path folder, Function<List<Channel>, List<Connection>> connections) {
        return prepare(document, folder, connections, isUnpaced() ? new VirtualClock() : new WallClock());
    }

    /** The same on another clock. */
    public Prepared prepare(
            Document document, Path folder, Function<List<Channel>, List<Connection>> connections, Clock clock) {
        Options given = new Options(options);
        if (isUnpaced() && given.find(ControlOptions.UNTIL).isEmpty()) {
            throw new UsageException("--speed infinite needs an end time; give one with --until");
        }
        Model written = controlled(document);
        ControlModel controlled = ControlModel.of(document, written, settings);
        List<Diagnostic> warnings = new ArrayList<>(ControlAdvice.of(controlled));
        Optional<Document> plantFile =
                given.find(ControlOptions.PLANT).map(folder::resolve).map(Document::read);
        plantFile.ifPresent(file -> warnings.addAll(file.diagnostics()));
        Optional<ControlModel> plant = plant(plantFile, document);
        List<Connection> links = connections.apply(controlled.channels());
        if (isUnpaced() && !links.isEmpty()) {
            throw new UsageException("--speed infinite waits for no connection; use it with a model as the plant");
        }
        plant.ifPresent(played -> warnings.addAll(Plant.misfits(controlled, played, links.isEmpty())));
        Path log = folder.resolve(given.find(ControlOptions.LOG).orElseGet(() -> freshLog(document, folder)));
        RunLog.refuseOtherFile(log);
        long seed = given.find(Option.SEED)
                .orElseGet(() -> (long) ThreadLocalRandom.current().nextInt(1_000_000_000));
        double unit = given.get(ControlOptions.UNIT);
        double speed = given.get(ControlOptions.SPEED);
        Session.Terms terms = new Session.Terms(
                seed,
                isUnpaced() ? 1 : unit / speed,
                given.find(ControlOptions.UNTIL).orElse(Double.POSITIVE_INFINITY),
                lastOutputs(controlled));
        RunLog.Header header = new RunLog.Header(document.file(), written.getName(), settings, seed);
        Outside outside = new Outside(links, new RunLog(log, header, unit, speed));
        return new Checked<>(
                        new Prepared(new Session(controlled, plant, terms, clock, outside), controlled, log, warnings),
                        warnings)
                .orThrow();
    }

    private boolean isUnpaced() {
        return new Options(options).get(ControlOptions.SPEED).isInfinite();
    }

    private Model controlled(Document document) {
        List<Model> candidates = document.mainModels().stream()
                .filter(each -> options.containsKey(ControlOptions.PLANT.name())
                        || !each.getName().equals(options.get(ControlOptions.PLANT_MODEL.name())))
                .toList();
        Model chosen = model.isEmpty() && candidates.size() == 1 ? candidates.get(0) : document.model(model);
        if (!Paths.openPorts(chosen).isEmpty()) {
            throw Subject.of(chosen)
                    .error(Subject.of(chosen) + " has open ports; control a net that has an instance of it");
        }
        return chosen;
    }

    private Optional<ControlModel> plant(Optional<Document> file, Document own) {
        Options given = new Options(options);
        Optional<String> name = given.find(ControlOptions.PLANT_MODEL);
        Map<String, String> values = new LinkedHashMap<>();
        given.find(ControlOptions.PLANT_SET)
                .orElse(List.of())
                .forEach(each -> values.put(each.name(), each.value().orElseThrow()));
        Optional<Document> source = file.or(() -> name.map(any -> own));
        if (source.isEmpty() && !values.isEmpty()) {
            throw new UsageException("--plant-set needs a plant; give one with --plant");
        } else if (name.isEmpty()
                && file.filter(found -> found.mainModels().size() > 1).isPresent()) {
            throw new UsageException(file.get().file() + " holds several models; choose one of "
                    + Wording.list(file.get().modelNames()) + " with --plant-model");
        }
        return source.map(found -> ControlModel.of(found, found.model(name), values));
    }

    private List<Message> lastOutputs(ControlModel controlled) {
        List<Message> outputs = new ArrayList<>(controlled.lastOutputs);
        for (Message output : new Options(options).find(ControlOptions.ON_STOP).orElse(List.of())) {
            List<String> names = controlled.channels().stream()
                    .filter(each -> !each.isInput())
                    .map(Channel::name)
                    .toList();
            ControlModel.Setting state = controlled.settings.get(output.name());
            if (!names.contains(output.name())) {
                throw new UsageException("--on-stop names '" + output.name() + "', which is no output of the model"
                        + Wording.didYouMean(output.name(), names));
            } else if (output.value().isPresent() != (state != null)) {
                throw new UsageException("--on-stop takes a signal by its name, and a state as NAME=VALUE; '"
                        + output.name() + "' is a " + (state == null ? "signal" : "state"));
            }
            outputs.add(new Message(output.name(), output.value().map(text -> {
                Domain domain = state.domain();
                return domain.text(domain.kind().toDouble(domain.parse(text, "the value of '" + output.name() + "'")));
            })));
        }
        return outputs;
    }

    private static Path freshLog(Document document, Path folder) {
        String stem = String.valueOf(document.file().getFileName()).replaceFirst("\\.[^.]*$", "") + "-"
                + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).format(LocalDateTime.now());
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> Path.of(stem + (number == 1 ? "" : "-" + number) + ".jsonl"))
                .filter(name -> !Files.exists(folder.resolve(name)))
                .findFirst()
                .orElseThrow();
    }
}
