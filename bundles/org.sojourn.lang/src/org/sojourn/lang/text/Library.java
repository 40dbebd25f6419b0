package org.sojourn.lang.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.lang.check.ImportReport;
import org.sojourn.lang.scoping.ArcSubscripts;
import org.sojourn.model.core.Import;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Checked;

/** Follows the imports of one text. It reads each file once, so a colour that arrives by two ways is one colour. */
public final class Library {
    /** Reads and checks a file, whose own imports the library follows. */
    public interface Reader {
        /** @throws ModelException if there is nothing to be made of it */
        Checked<ModelFile> read(Path file, Library library);
    }

    private final Reader reader;
    private final Map<Path, Checked<ModelFile>> read = new HashMap<>();

    /** The files whose imports are being followed, the outermost first. */
    private final List<Path> open = new ArrayList<>();

    public Library(Reader reader) {
        this.reader = reader;
    }

    /** The same for all names of one file. */
    public static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize();
        }
    }

    /** Gives each import its file, or the reason why it has none. */
    public void follow(ModelFile importer, String name) {
        for (Import clause : importer.getImports()) {
            try {
                Checked<ModelFile> imported = read(Path.of(name), Objects.requireNonNullElse(clause.getPath(), ""));
                clause.setFile(imported.value());
                ImportReport.attach(clause, imported.diagnostics());
            } catch (ModelException e) {
                ImportReport.attach(clause, e.diagnostics());
            } catch (InvalidPathException e) {
                ImportReport.attach(clause, List.of(Diagnostic.error(Location.NOWHERE, "this is no name of a file")));
            }
        }
        if (!importer.getImports().isEmpty()) {
            ArcSubscripts.sortOut(importer, arc -> Paths.remoteStep(arc).isPresent());
        }
    }

    /** The file that an import means. */
    public static Path resolve(Path importer, String path) {
        return importer.resolveSibling(path.replace('\\', '/')).normalize();
    }

    private Checked<ModelFile> read(Path importer, String path) {
        Path file = resolve(importer, path);
        Path key = identity(file);

        open.add(identity(importer));
        try {
            if (open.contains(key)) {
                throw new ModelException(Location.NOWHERE, cycle(open.subList(open.indexOf(key), open.size())));
            } else if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new ModelException(Location.NOWHERE, "this is not a file");
            } else if (!read.containsKey(key)) {
                read.put(key, reader.read(file, this));
            }
            return read.get(key);
        } finally {
            open.remove(open.size() - 1);
        }
    }

    private static String cycle(List<Path> files) {
        return files.size() == 1
                ? "a file cannot import itself"
                : "the imports form a cycle, "
                        + Stream.concat(files.stream(), Stream.of(files.get(0)))
                                .map(file -> String.valueOf(file.getFileName()))
                                .collect(Collectors.joining(" -> "))
                        + "; move what the files share into another one";
    }
}
