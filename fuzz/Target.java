import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A reader, with the valid inputs from which its fuzzing starts. */
record Target(String name, List<Sample> samples) {
    /**
     * @param file where the edited text is put, beside the files that it refers to
     * @param use reads that file, and does with it what a user would do next
     */
    record Sample(Path file, String text, Consumer<Path> use) {}
}
