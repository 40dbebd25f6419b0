import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.exchange.csv.CsvColumn;
import org.sojourn.exchange.csv.CsvParameters;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.core.Model;
import org.sojourn.picture.notation.Notation;
import org.sojourn.report.Format;
import org.sojourn.run.Analyses;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/** What is fuzzed. The samples are copies of the examples, and what Sojourn writes of them. */
final class Targets {
    private static final int LONGEST_SAMPLE = 40_000;
    private static final long RUN_NANOS = 20_000_000;

    /** Verb, option and value. None names a file or a host. */
    private static final String OPTIONS = """
            solve at 0..10:0.5,20
            solve distribution #Queue, passage{#Queue > 2}, all
            solve order 4
            solve set K=3
            solve set lambda=0.5
            solve measure x=E{#Queue > 1 ? 2.5 : min(#Queue, K)} / TP{arrive}
            simulate seed 7
            simulate confidence 0.9
            simulate events 1e3
            simulate control TP{arrive}=0.8, auto
            simulate path 10
            simulate at 1,2..4:1
            sweep vary K=1..3; lambda=0.1..1:*2,0.5
            sensitivities by lambda, mu
            optimize vary lambda=0.1..2:0.1; K=1,2
            optimize minimize E{#Queue} + 2 * full
            states reach #Queue == 2
            """;

    private final Path folder;
    private final List<Path> files = new ArrayList<>();

    Targets(Path folder) throws IOException {
        this.folder = folder;
        copy(Path.of("examples"));
        if (System.getenv("FUZZ_SAMPLES") != null) {
            copy(Path.of(System.getenv("FUZZ_SAMPLES")));
        }
        write(
                Conversion.XMI,
                "mm1k",
                "factory",
                "dispatcher",
                "dual-tank",
                "printer-statechart",
                "machine-automaton",
                "terminals");
        write(Conversion.SDES_XMI, "retry", "batch", "breakdown");
        write(Conversion.UML, "printer-statechart", "fork-join-statechart", "handshake-statechart");
        write(Conversion.PNML, "mm1k", "retry");
        write(Conversion.TIMENET, "timeout");
    }

    private void copy(Path source) throws IOException {
        try (Stream<Path> all = Files.walk(source)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                if (Files.size(file) < LONGEST_SAMPLE) {
                    Path copy = folder.resolve(source.relativize(file));
                    Files.createDirectories(copy.getParent());
                    files.add(Files.write(copy, Files.readAllBytes(file)));
                }
            }
        }
    }

    private void write(Conversion form, String... examples) {
        for (String example : examples) {
            Path file = folder.resolve(form.fileName("written-" + example));
            TextFile.write(file, form.write(Document.read(folder.resolve(example + ".sdes")), Optional.empty()));
            files.add(file);
        }
    }

    List<Target> all() throws IOException {
        ControlSamples control = new ControlSamples(folder);
        return List.of(
                new Target("sdes", samples(".sdes", "", Targets::compile)),
                new Target("xmi", samples(".xmi", "ModelFile", Targets::compile)),
                new Target("pnml", samples(".pnml", "", Targets::compile)),
                new Target("uml", samples(".uml", "", Targets::compile)),
                new Target("timenet", samples(".xml", "netclass", Targets::compile)),
                new Target("pipe", samples(".xml", "<pnml", Targets::compile)),
                new Target(
                        "greatspn",
                        Stream.of(
                                        samples(".PNPRO", "", Targets::compile),
                                        samples(".net", "", Targets::compile),
                                        samples(".def", "", Targets::compile))
                                .flatMap(List::stream)
                                .toList()),
                new Target("jmt", samples(".jsimg", "", Targets::compile)),
                new Target("csv", spreadsheets()),
                new Target(
                        "journal",
                        List.of(
                                journal("solve", Map.of("at", "1,2")),
                                journal("simulate", Map.of("events", "100", "seed", "1")))),
                new Target(
                        "options",
                        OPTIONS.lines()
                                .map(line -> line.split(" ", 3))
                                .map(this::option)
                                .toList()),
                new Target("mapping", control.mappings()),
                new Target("log", control.logs()),
                new Target("lines", control.lines()));
    }

    private List<Target.Sample> samples(String ending, String mark, Consumer<Path> use) {
        return files.stream()
                .filter(file -> file.toString().endsWith(ending))
                .map(file -> new Target.Sample(file, TextFile.read(file).value(), use))
                .filter(sample -> sample.text().contains(mark))
                .toList();
    }

    private static void compile(Path file) {
        Document document = Document.read(file);
        for (Model model : document.mainModels()) {
            Notation.of(document, model).graph();
            document.compile(model, Map.of(), Optional.empty()).initialState();
        }
    }

    private List<Target.Sample> spreadsheets() {
        Path file = folder.resolve("sheet.csv");
        List<Target.Sample> samples = new ArrayList<>();
        for (String text : List.of(
                "name,value\nK,3\nlambda,0.5\nfast,true\n",
                "sep=;\nK;\"lambda\"\n1.000;0,5\n",
                "Title\n\nK\t1E+06\n")) {
            samples.add(new Target.Sample(file, text, CsvParameters::read));
        }
        for (String text :
                List.of("time\n1.5\n2\n", "job;time\na;1,5\n\"b;\";1.234,5\n", "at,time\n2024-01-02 10:00,0:01:30\n")) {
            samples.add(new Target.Sample(file, text, each -> CsvColumn.read(each, Optional.of("time"))));
            samples.add(new Target.Sample(file, text, each -> CsvColumn.read(each, Optional.empty())));
        }
        Path tokens = files.stream()
                .filter(each -> each.toString().endsWith(".sdes")
                        && TextFile.read(each).value().contains("popular-vehicles.csv"))
                .findFirst()
                .orElseThrow();
        Document model = Document.read(tokens);
        samples.addAll(samples(
                "popular-vehicles.csv",
                "",
                each -> model.compile(model.mainModels().get(0), Map.of(), Optional.empty())));
        return samples;
    }

    private Target.Sample journal(String analysis, Map<String, String> given) throws IOException {
        Document queue = Document.read(folder.resolve("mm1k.sdes"));
        Path file = folder.resolve(analysis + ".jsonl");
        Map<String, String> options = new HashMap<>(given);
        options.putAll(Map.of("vary", "K=1..2", "analysis", analysis, "journal", file.toString(), "threads", "1"));
        Request sweep = new Request(
                Analyses.named("sweep"), Optional.empty(), Map.of(), List.of("n=E{#Queue}", "p=P{#Queue>0}"), options);
        Files.deleteIfExists(file);
        sweep.run(queue, Monitor.SILENT);
        return new Target.Sample(file, Files.readString(file), each -> print(sweep.run(queue, Monitor.SILENT)));
    }

    /** The analysis is cancelled after a moment, so it must heed that whatever the value is. */
    private Target.Sample option(String[] words) {
        Document queue = Document.read(folder.resolve("mm1k.sdes"));
        return new Target.Sample(folder.resolve(words[0] + "--" + words[1]), words[2], file -> {
            String value = TextFile.read(file).value();
            Map<String, String> options = new HashMap<>(
                    words[0].equals("optimize") ? Map.of("vary", "K=1..2", "minimize", "length") : Map.of());
            options.put("threads", "1");
            Map<String, String> settings = Map.of();
            List<String> measures = List.of();
            switch (words[1]) {
                case "set" -> settings = Map.of(words[2].split("=")[0], value.substring(value.indexOf('=') + 1));
                case "measure" -> measures = List.of(value);
                default -> options.put(words[1], value);
            }
            long start = System.nanoTime();
            print(new Request(Analyses.named(words[0]), Optional.empty(), settings, measures, options)
                    .run(queue, () -> System.nanoTime() - start > RUN_NANOS));
        });
    }

    private static void print(Findings findings) {
        Stream.of(Format.values()).forEach(format -> format.write(findings));
    }
}
