package org.sojourn.tests.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.resource.XtextResource;
import org.sojourn.lang.text.Language;
import org.sojourn.run.Document;
import org.sojourn.tests.Sojourn;
import org.sojourn.tests.Sojourn.Outcome;

/** Follows a page as its reader would, in a folder that holds a copy of the examples. */
final class Reader {
    static final String PROMPT = "./sojourn ";

    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(#.*)|(\\S+)");
    private static final Pattern FILE = Pattern.compile("[\\w./-]*[a-z]\\w*\\.[A-Za-z]\\w*");
    private static final Set<String> NAMING_ELEMENTS =
            Set.of("--page", "--unfold", "--part", "--rare", "--maximize", "--minimize", "--by");
    private static final Pattern STATUS = Pattern.compile("#.*exits with (\\d)");

    private final Path folder;
    private final StringBuilder printed = new StringBuilder();

    Reader(Path folder) throws IOException {
        this.folder = folder;
        try (Stream<Path> files = Files.walk(Page.ROOT.resolve("examples"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(Page.ROOT.relativize(file)));
            }
        }
    }

    /** Later commands find the model under that name. */
    void save(String model, String name) throws IOException {
        Document document = Document.read(Files.writeString(folder.resolve(name), model));
        assertEquals(List.of(), document.diagnostics());
        document.mainModels().forEach(each -> document.compile(each, Map.of(), Optional.empty()));
    }

    void parse(String declarations, String modelClass) {
        XtextResource empty = (XtextResource) Language.resourceFactory().createResource(URI.createURI("part.sdes"));
        assertFalse(
                Language.load(empty, modelClass + " Part {\n" + declarations + "}")
                        .getParseResult()
                        .hasSyntaxErrors(),
                declarations);
    }

    void run(String script) {
        printed.setLength(0);
        for (String command : commands(script)) {
            List<String> words = words(command);
            String[] arguments = IntStream.range(1, words.size())
                    .mapToObj(
                            at -> FILE.matcher(words.get(at)).matches() && !NAMING_ELEMENTS.contains(words.get(at - 1))
                                    ? folder.resolve(words.get(at)).toString()
                                    : words.get(at))
                    .toArray(String[]::new);
            Outcome outcome = Sojourn.run(arguments);
            Matcher status = STATUS.matcher(command);
            assertEquals(
                    status.find() ? Integer.parseInt(status.group(1)) : 0,
                    outcome.status(),
                    command + "\n" + outcome.err());
            printed.append((outcome.out() + outcome.err()).replace(folder + File.separator, ""));
        }
    }

    /** All that can be known without running: the verbs, the flags and the examples exist. */
    void spellCheck(String script) {
        for (String command : commands(script)) {
            List<String> words = words(command);
            if (words.get(1).matches("workbench|VERB|-.*")) {
                continue;
            }
            Outcome help = Sojourn.run(words.get(1), "--help");
            assertEquals(0, help.status(), command);
            for (String word : words) {
                assertTrue(
                        !word.matches("--[a-z-]+") || help.out().matches("(?s).*" + word + "\\b(?!-).*"),
                        () -> word + " in " + command);
                assertTrue(
                        !word.startsWith("examples/") || Files.exists(folder.resolve(word)),
                        () -> word + " in " + command);
            }
        }
    }

    /** Each line is part of what the last commands printed. Spaces do not count, and "..." stands for anything. */
    void expect(String lines) {
        String seen = printed.toString().replaceAll(" +", " ");
        for (String part : lines.split("\n|\\.\\.\\.")) {
            assertTrue(seen.contains(part.strip().replaceAll(" +", " ")), () -> "no '" + part + "' in:\n" + printed);
        }
    }

    /** The printed line of that name has the numbers in this order, when rounded to their digits. */
    void expect(String name, List<BigDecimal> numbers) {
        Iterator<BigDecimal> found = printed.toString()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .flatMap(line -> Stream.of(line.split(" +")).skip(1))
                .filter(word -> word.matches("[\\d.]+(e-?\\d+)?"))
                .map(BigDecimal::new)
                .iterator();
        for (BigDecimal number : numbers) {
            do {
                assertTrue(found.hasNext(), () -> "no " + number + " for " + name + " in:\n" + printed);
            } while (!found.next()
                    .setScale(number.scale(), RoundingMode.HALF_UP)
                    .equals(number));
        }
    }

    void runJava(String statements) throws IOException, ReflectiveOperationException {
        Path classes = Files.createTempDirectory(folder, "java");
        Path source = Files.writeString(classes.resolve("Sample.java"), """
                import java.nio.file.*;
                import java.util.*;
                import org.sojourn.api.*;
                import org.sojourn.diagnostic.*;
                %s
                public class Sample { public static void run() throws Exception {
                %s
                } }
                """.formatted(
                statements.lines().filter(line -> line.startsWith("import ")).collect(Collectors.joining()),
                statements
                        .replaceAll("(?m)^import .*", "")
                        .replace("Path.of(\"", "Path.of(\"" + folder.toString().replace('\\', '/') + "/")));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertEquals(0, status, messages::toString);
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, Reader.class.getClassLoader())) {
            loader.loadClass("Sample").getMethod("run").invoke(null);
        }
    }

    private static List<String> commands(String script) {
        return script.replace("\\\n", " ")
                .lines()
                .filter(line -> line.startsWith(PROMPT))
                .toList();
    }

    private static List<String> words(String command) {
        return WORD.matcher(command)
                .results()
                .takeWhile(word -> word.group(3) == null && !word.group().matches("[|<>&].*"))
                .map(word -> word.group(4) != null ? word.group(4) : word.group(word.group(1) != null ? 1 : 2))
                .toList();
    }
}
