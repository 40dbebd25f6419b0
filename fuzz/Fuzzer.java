import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.UsageException;

/**
 * Jazzer's entry. Its bytes choose a target, one of that target's samples and some edits to it, since nearly all
 * changes to the bytes of a sample itself end at the first syntax check.
 */
public final class Fuzzer {
    /** Small inputs must not need the last resort, nor show the user a piece of Java. */
    private static final List<String> TELLTALES =
            List.of("more than the memory", "nested too deeply", "java.lang.", "Exception:", "Impl@");

    private static final Set<String> FINDINGS = new HashSet<>();
    private static final Map<String, int[]> TRIED_AND_ACCEPTED = new TreeMap<>();
    private static List<Target> targets;
    private static Path work;

    private Fuzzer() {}

    /** @param arguments the folder to work in, and the names of the targets; none for all */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        work = Path.of(arguments[0]);
        List<String> chosen =
                Stream.of(arguments).skip(1).filter(name -> !name.isEmpty()).toList();
        Files.createDirectories(work.resolve("findings"));
        List<Target> all = new Targets(Files.createDirectories(work.resolve("files"))).all();
        List<String> names = all.stream().map(Target::name).toList();
        if (!names.containsAll(chosen)) {
            System.err.println("the targets are " + String.join(" ", names));
            Runtime.getRuntime().halt(2);
        }
        targets = all.stream()
                .filter(target -> chosen.isEmpty() || chosen.contains(target.name()))
                .toList();
    }

    public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {

        Target target = data.pickValue(targets);
        Target.Sample sample = data.pickValue(target.samples());
        byte[] input =
                Edits.apply(sample.text(), data.pickValue(target.samples()).text(), data);
        // A hang ends the process, and leaves its input here.
        Files.writeString(work.resolve("last.txt"), target.name() + " " + sample.file() + "\n");
        Files.write(sample.file(), input);
        int[] counts = TRIED_AND_ACCEPTED.computeIfAbsent(target.name(), name -> new int[2]);
        counts[0]++;
        try {
            DeepStack.call(() -> {
                sample.use().accept(sample.file());
                return counts[1]++;
            });
        } catch (ModelException | UsageException | CancellationException e) {
            String message = String.valueOf(e.getMessage());
            for (String telltale : TELLTALES) {
                if (message.contains(telltale) && !sample.text().contains(telltale)) {
                    found(target.name() + ": " + telltale, e, sample, input);
                }
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            found(signature(e), e, sample, input);
        }
        Files.writeString(sample.file(), sample.text());
    }

    private static String signature(Throwable failure) {
        return failure.getClass().getSimpleName()
                + Stream.of(failure.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("org.sojourn"))
                        .limit(2)
                        .map(frame -> " " + frame.getFileName() + ":" + frame.getLineNumber())
                        .collect(Collectors.joining());
    }

    /** Keeps the first input of each kind of failure, as a file that the command line can be given. */
    private static void found(String signature, Throwable failure, Target.Sample sample, byte[] input)
            throws IOException {
        if (FINDINGS.add(signature)) {
            Path file = work.resolve("findings")
                    .resolve("%08x-%s"
                            .formatted(signature.hashCode(), sample.file().getFileName()));
            Files.write(file, input);
            System.err.println("finding: " + file + ": " + signature + ": " + failure.getMessage());
        }
    }

    public static void fuzzerTearDown() {
        System.err.printf("%-10s %10s %10s%n", "target", "executions", "accepted");
        TRIED_AND_ACCEPTED.forEach(
                (name, counts) -> System.err.printf("%-10s %10d %10d%n", name, counts[0], counts[1]));
        System.err.println("findings: " + FINDINGS.size());
        if (!FINDINGS.isEmpty()) {
            Runtime.getRuntime().halt(1);
        }
    }
}
