package org.sojourn.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.compile.ModelCompiler;
import org.sojourn.engine.program.Program;
import org.sojourn.exchange.csv.EmpiricalData;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.lang.check.Finding;
import org.sojourn.lang.check.ModelChecker;
import org.sojourn.lang.text.Language;
import org.sojourn.lang.text.Library;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.net.Net;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.transform.DefaultMeasures;
import org.sojourn.transform.Translation;
import org.sojourn.transform.flatten.Flattening;

/** A file that has been read and found valid, in whichever format it is. */
public record Document(Path file, ModelFile contents, List<Diagnostic> diagnostics) {

    /** @throws ModelException if the file cannot be read or has errors */
    public static Document read(Path file) {
        return read(file, TextFile.read(file));
    }

    /** For a text that is not saved. The file names it in messages, and says where its data files are. */
    public static Document parse(String text, Path file) {
        return read(file, new Checked<>(text.replaceFirst("^\uFEFF", ""), List.of()));
    }

    /** Takes a copy of models that a program has built. */
    public static Document of(ModelFile models) {
        return valid(Path.of(""), List.of(), () -> check(EcoreUtil.copy(models)));
    }

    /** For a text that is not saved, and whose imports may not be either. */
    public static Document parse(String text, Path file, Library library) {
        return valid(file, List.of(), () -> contents(text.replaceFirst("^\uFEFF", ""), file, library));
    }

    /** Follows imports to files in any format. Each reading of a document needs a new one. */
    public static Library library(Function<Path, Checked<String>> texts) {
        return new Library((file, library) -> {
            Checked<String> text = texts.apply(file);
            Checked<ModelFile> contents = contents(text.value(), file, library);
            return new Checked<>(
                    contents.value(),
                    Stream.concat(text.diagnostics().stream(), contents.diagnostics().stream())
                            .toList());
        });
    }

    private static Document read(Path file, Checked<String> text) {
        return valid(file, text.diagnostics(), () -> contents(text.value(), file, library(TextFile::read)));
    }

    static Checked<ModelFile> ofText(String text, Path file) {
        return Language.parse(text, file.toString());
    }

    /** Whether a text is in the format of another tool, or in XMI. */
    public static boolean isForeign(String text) {
        return text.stripLeading().startsWith("<") || text.stripLeading().startsWith("|");
    }

    private static Checked<ModelFile> contents(String text, Path file, Library library) {
        return isForeign(text) ? Imports.read(text, file) : Language.parse(text, file.toString(), library);
    }

    private static Document valid(Path file, List<Diagnostic> earlier, Supplier<Checked<ModelFile>> reader) {
        return Limits.guard(Location.of(file.toString()), () -> {
            Checked<ModelFile> contents = reader.get();
            List<Diagnostic> all = Stream.concat(earlier.stream(), contents.diagnostics().stream())
                    .toList();
            if (new Checked<>(contents.value(), all).orThrow().getModels().isEmpty()) {
                throw new ModelException(
                        Location.of(file.toString()), "the file holds no model; write one as 'net Name { ... }'");
            }
            return new Document(file, contents.value(), all);
        });
    }

    static Checked<ModelFile> check(ModelFile contents) {
        List<Finding> gaps = ModelChecker.checkCompleteness(contents);
        return new Checked<>(
                contents,
                (gaps.isEmpty() ? ModelChecker.check(contents) : gaps)
                        .stream().map(Finding::toDiagnostic).toList());
    }

    /** Keeps a result from being written over the model. */
    public void refuseAsOutput(Path output) {
        try {
            if (Files.exists(output) && Files.exists(file) && Files.isSameFile(file, output)) {
                throw new UsageException("the output would overwrite " + file + "; give it another name");
            }
        } catch (IOException e) {
            throw TextFile.cannotWrite(output, e);
        }
    }

    /** The main models come first. */
    public List<String> modelNames() {
        return Stream.concat(mainModels().stream(), contents.getModels().stream())
                .distinct()
                .map(Model::getName)
                .toList();
    }

    /** The models that are not just there for others to instantiate. */
    public List<Model> mainModels() {
        return Paths.mainModels(contents);
    }

    /** The model of that name; without a name, the only main one. */
    public Model model(Optional<String> name) {
        name.filter(given -> !modelNames().contains(given))
                .ifPresent(given -> Imports.refuseIfLeftOut(given, diagnostics));
        if (name.isEmpty() && mainModels().size() > 1) {
            throw new UsageException(
                    file + " holds several models; choose one of " + Wording.list(modelNames()) + " with --model");
        }
        return (name.isEmpty() ? mainModels() : contents.getModels())
                .stream()
                        .filter(model -> name.isEmpty() || name.get().equals(model.getName()))
                        .findFirst()
                        .orElseThrow(() -> new UsageException(file + " holds no model '" + name.orElseThrow()
                                + "'; it has " + Wording.list(modelNames())));
    }

    static Measure parse(Side side, Model observed) {
        return Language.parseMeasures(definition(side), observed).orThrow().get(0);
    }

    private static List<String> definition(Side side) {
        return List.of(side.subject().kind() + "=" + side.expression());
    }

    /**
     * A model without pages, instances and arrays: the model itself, unless it has some.
     *
     * @param settings new values of parameters, as the user typed them
     */
    public Flattening flatten(Model model, Map<String, String> settings) {
        return Paths.isFlat(model) ? Flattening.identity(model) : FlatForm.of((Net) model, settings);
    }

    /** The SDES of a model, with its data files read in. */
    public Translation translate(Model model, List<Measure> extraMeasures) {
        Flattening flat = flatten(model, Map.of());
        Translation translation = Translation.of(flat.model(), flat.measures(extraMeasures));
        EmpiricalData.embed(translation.sdes(), file);
        return translation;
    }

    /**
     * @param settings new values of parameters, as the user typed them
     * @param definitions measures in place of the model's, each as {@code name = expression}
     */
    public Program compile(Model model, Map<String, String> settings, Optional<List<String>> definitions) {
        return compile(model, settings, definitions, List.of());
    }

    /** The same, with the measures that options need. */
    public Program compile(
            Model written, Map<String, String> settings, Optional<List<String>> definitions, List<Side> sides) {
        return Limits.guard(Origin.of(written), () -> {
            Observation observation = Observation.of(
                    this,
                    written,
                    settings,
                    Stream.concat(
                                    Stream.of(definitions.orElse(List.of())),
                                    sides.stream().map(Document::definition))
                            .toList());
            Model model = observation.flattening().model();
            List<Measure> extra =
                    definitions.isPresent() ? observation.measures().get(0) : DefaultMeasures.of(model);
            Map<Measure, Subject> sideSubjects = new LinkedHashMap<>();
            for (int i = 0; i < sides.size(); i++) {
                sideSubjects.put(
                        observation.measures().get(i + 1).get(0), sides.get(i).subject());
            }
            Translation translation = translate(
                    model,
                    Stream.concat(extra.stream(), sideSubjects.keySet().stream())
                            .toList());
            List<Measure> measures = (definitions.isPresent() || !extra.isEmpty()
                            ? extra
                            : Models.declared(model, Measure.class))
                    .stream()
                            .map(measure -> (Measure) translation.target(measure))
                            .toList();
            return ModelCompiler.compile(
                    translation.sdes(),
                    element -> translation.source(element) instanceof Measure source && sideSubjects.containsKey(source)
                            ? sideSubjects.get(source)
                            : Subject.of(translation.source(element)),
                    settings,
                    Optional.of(measures).filter(list -> definitions.isPresent() || !list.isEmpty()),
                    sideSubjects.keySet().stream()
                            .map(side -> (Measure) translation.target(side))
                            .toList());
        });
    }
}
