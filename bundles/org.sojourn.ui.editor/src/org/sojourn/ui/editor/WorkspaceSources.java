package org.sojourn.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.sojourn.lang.ide.text.Sources;
import org.sojourn.ui.Buffers;

/** The files of the workspace, and those that are open from outside it. */
final class WorkspaceSources implements Sources {
    @Override
    public String text(Path file) {
        return Buffers.text(file).value();
    }

    @Override
    public List<Path> around(Path file) {
        List<Path> projects = Stream.of(ResourcesPlugin.getWorkspace().getRoot().getProjects())
                .filter(project -> project.isOpen() && project.getLocation() != null)
                .map(project -> project.getLocation().toPath())
                .toList();
        List<Path> files = new ArrayList<>();
        Buffers.all()
                .forEach(buffer -> Buffers.file(buffer).filter(Sources::isModel).ifPresent(files::add));
        projects.forEach(folder -> files.addAll(Sources.below(folder)));
        if (projects.stream().noneMatch(file::startsWith)) {
            files.addAll(Sources.super.around(file));
        }
        return files;
    }
}
