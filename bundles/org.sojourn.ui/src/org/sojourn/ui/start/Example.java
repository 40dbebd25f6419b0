package org.sojourn.ui.start;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IWorkbenchPage;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * A file of the examples, which the build packs into this bundle.
 *
 * @param path below the folder of examples
 */
public record Example(String path) {
    public static final String PROJECT = "Examples";

    private static final String FOLDER = "examples/";
    /** The ones to start with; the others follow by name. */
    private static final List<String> FIRST = List.of("mm1k.sdes", "mm1k-start.sdes", "kanban.sdes");

    /** The models, without the data files that they read. */
    public static List<Example> models() {
        return files().stream()
                .filter(example -> example.path.endsWith(".sdes"))
                .sorted(Comparator.comparingInt(
                                (Example example) -> Math.floorMod(FIRST.indexOf(example.path), FIRST.size() + 1))
                        .thenComparing(Example::path))
                .toList();
    }

    private static List<Example> files() {
        return Optional.ofNullable(bundle().findEntries(FOLDER, "*", true)).map(Collections::list).stream()
                .flatMap(List::stream)
                .map(URL::getPath)
                .filter(entry -> !entry.endsWith("/"))
                .map(entry -> new Example(entry.substring(entry.indexOf(FOLDER) + FOLDER.length())))
                .toList();
    }

    private static Bundle bundle() {
        return FrameworkUtil.getBundle(Example.class);
    }

    public String name() {
        return path.replaceFirst("\\.sdes$", "");
    }

    /** The first sentence of the comment that it starts with. */
    public String description() {
        return new String(content(), StandardCharsets.UTF_8)
                .lines()
                .takeWhile(line -> line.startsWith("//"))
                .map(line -> line.substring(2).strip())
                .collect(Collectors.joining(" "))
                .replaceFirst("(?<=\\w\\w\\.|\\)\\.) [A-Z].*", "");
    }

    private byte[] content() {
        try (InputStream in = bundle().getEntry(FOLDER + path).openStream()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies the examples that the workspace lacks into it, and opens this one. */
    public IFile open(IWorkbenchPage page) throws CoreException {
        IWorkspace workspace = ResourcesPlugin.getWorkspace();
        workspace.run(
                monitor -> {
                    IProject project = Projects.ensure(PROJECT);
                    for (Example example : files()) {
                        Projects.ensure(project.getFile(example.path), example.content());
                    }
                },
                workspace.getRoot(),
                IWorkspace.AVOID_UPDATE,
                null);
        IFile file = workspace.getRoot().getProject(PROJECT).getFile(path);
        Projects.show(file, page);
        return file;
    }
}
