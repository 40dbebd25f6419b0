package org.sojourn.ui.launch;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Checked;
import org.sojourn.run.Document;
import org.sojourn.ui.Buffers;

/**
 * The file that a launch configuration names.
 *
 * @param name {@code project/folder/file} in the workspace, or an absolute path outside it
 */
public record ModelSource(String name) {
    /** The file of a selected element or of an editor's input. */
    public static Optional<ModelSource> of(Object element) {
        // A graphical editor's own file holds only the layout.
        ModelSource drawn = Adapters.adapt(element, ModelSource.class);
        if (drawn != null) {
            return Optional.of(drawn);
        } else if (Adapters.adapt(element, IResource.class) instanceof IFile file) {
            return Optional.of(new ModelSource(file.getFullPath().makeRelative().toString()));
        }
        return element instanceof IURIEditorInput input
                        && "file".equals(input.getURI().getScheme())
                ? Optional.of(new ModelSource(Path.of(input.getURI()).toString()))
                : Optional.empty();
    }

    /** The file that is selected in the active view, or else that of the active editor. */
    public static Optional<ModelSource> current(IWorkbenchPage page) {
        Optional<ModelSource> selected = page.getActivePart() instanceof IViewPart
                        && page.getSelection() instanceof IStructuredSelection selection
                ? of(selection.getFirstElement())
                : Optional.empty();
        return selected.filter(ModelSource::mayHoldModel)
                .or(() -> Optional.ofNullable(page.getActiveEditor())
                        .flatMap(editor -> of(editor.getEditorInput()))
                        .filter(ModelSource::mayHoldModel));
    }

    /** Formats are told by content, so this only rules out the files that runs themselves are made of or make. */
    private boolean mayHoldModel() {
        return !name.matches("(?i).*\\.(launch|project|csv|json|jsonl|map|svg|png|html|md)");
    }

    public Optional<IFile> inWorkspace() {
        IPath path = IPath.fromOSString(name);
        return path.isAbsolute() || path.segmentCount() < 2
                ? Optional.empty()
                : Optional.of(ResourcesPlugin.getWorkspace().getRoot().getFile(path));
    }

    /** Empty if there is no such file. */
    public Optional<Path> location() {
        return inWorkspace()
                .map(IFile::getLocation)
                .or(() -> Optional.of(IPath.fromOSString(name)).filter(IPath::isAbsolute))
                .map(IPath::toFile)
                .filter(File::isFile)
                .map(File::toPath);
    }

    /** Without folders and ending. */
    public String shortName() {
        return Objects.requireNonNullElse(
                IPath.fromOSString(name).removeFileExtension().lastSegment(), "model");
    }

    /**
     * The text as the user sees it: an editor's, if that has unsaved changes.
     *
     * @throws ModelException if it cannot be read
     */
    public Checked<String> text() {
        Path file = location()
                .orElseThrow(() -> new ModelException(
                        Location.NOWHERE,
                        name.isEmpty() ? "no model file is chosen" : "there is no file '" + name + "'"));
        ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
        ITextFileBuffer buffer = inWorkspace()
                .map(found -> buffers.getTextFileBuffer(found.getFullPath(), LocationKind.IFILE))
                .orElseGet(() -> buffers.getFileStoreTextFileBuffer(
                        EFS.getLocalFileSystem().getStore(file.toUri())));
        return buffer != null && buffer.isDirty()
                ? new Checked<>(buffer.getDocument().get(), List.of())
                : TextFile.read(file);
    }

    /** @throws ModelException if it cannot be read or has errors */
    public Document read() {
        return Buffers.parse(text().value(), location().orElseThrow());
    }
}
