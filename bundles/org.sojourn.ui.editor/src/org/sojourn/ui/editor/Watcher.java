package org.sojourn.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;
import org.sojourn.lang.text.Library;
import org.sojourn.ui.BufferListener;
import org.sojourn.ui.Buffers;

/** Has each model checked again when it changes, on disk or in an editor, or when an imported file or a data file does. */
final class Watcher implements IResourceChangeListener, BufferListener {
    private static final long PAUSE_MILLIS = 350;

    /** The files to check, and the buffers of files outside the workspace. */
    private final Set<Object> due = ConcurrentHashMap.newKeySet();

    /** For each that has been checked, the files that it imports. */
    private final Map<Object, Set<Path>> imports = new ConcurrentHashMap<>();

    private final Map<IFileBuffer, IDocumentListener> typing = new ConcurrentHashMap<>();
    private final Job checking = Job.create("Checking models", this::check);
    private final IWorkspace workspace = ResourcesPlugin.getWorkspace();
    private final ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();

    void start() {
        checking.setSystem(true);
        checking.setPriority(Job.BUILD);
        workspace.addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
        buffers.addFileBufferListener(this);
        Buffers.all().forEach(this::bufferCreated);
        request(workspace.getRoot());
    }

    void stop() throws InterruptedException {
        workspace.removeResourceChangeListener(this);
        buffers.removeFileBufferListener(this);
        List.copyOf(typing.keySet()).forEach(this::bufferDisposed);
        checking.cancel();
        checking.join();
    }

    private void request(Object subject) {
        due.add(subject);
        if (checking.getState() == Job.SLEEPING) {
            checking.wakeUp(PAUSE_MILLIS);
        }
        checking.schedule(PAUSE_MILLIS);
    }

    private void requestImporters(Optional<Path> changed) {
        changed.map(Library::identity)
                .ifPresent(file -> imports.forEach((subject, files) -> {
                    if (files.contains(file)) {
                        request(subject);
                    }
                }));
    }

    private IStatus check(IProgressMonitor monitor) {
        while (!due.isEmpty() && !monitor.isCanceled()) {
            Object subject = due.iterator().next();
            due.remove(subject);
            try {
                if (subject instanceof ITextFileBuffer buffer) {
                    imports.put(buffer, ProblemMarkers.annotate(buffer));
                } else if (subject instanceof IFile file) {
                    imports.put(file, ProblemMarkers.update(file));
                } else if (subject instanceof IContainer folder && folder.isAccessible()) {
                    Stream.of(folder.members())
                            .filter(member -> member instanceof IContainer || EditorPlugin.isModel(member.getName()))
                            .forEach(due::add);
                }
            } catch (CoreException | RuntimeException e) {
                // A file may be deleted, or its project closed, while it is being checked.
                if (!(subject instanceof IResource resource) || resource.isAccessible()) {
                    EditorPlugin.log("Could not check " + subject, e);
                }
            }
        }
        return Status.OK_STATUS;
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        visit(event.getDelta());
    }

    private void visit(IResourceDelta delta) {
        IResource resource = delta.getResource();
        boolean changed = delta.getKind() != IResourceDelta.CHANGED
                || (delta.getFlags() & (IResourceDelta.CONTENT | IResourceDelta.ENCODING)) != 0;
        if (resource instanceof IFile && changed) {
            requestImporters(Optional.ofNullable(resource.getLocation()).map(IPath::toPath));
            if (EditorPlugin.isModel(resource.getName()) || (delta.getFlags() & IResourceDelta.MOVED_FROM) != 0) {
                request(resource);
            }
            if (resource.getName().toLowerCase(Locale.ROOT).matches(".*\\.(csv|tsv|txt|dat)")) {
                request(resource.getProject());
            }
        }
        Stream.of(delta.getAffectedChildren()).forEach(this::visit);
    }

    private Object subjectOf(IFileBuffer buffer) {
        IPath path = buffer.getLocation();
        return path != null && workspace.getRoot().findMember(path) instanceof IFile file ? file : buffer;
    }

    @Override
    public void bufferCreated(IFileBuffer buffer) {
        if (buffer instanceof ITextFileBuffer text
                && buffer.getFileStore() != null
                && EditorPlugin.isModel(buffer.getFileStore().getName())) {
            IDocumentListener listener = new IDocumentListener() {
                @Override
                public void documentAboutToBeChanged(DocumentEvent event) {
                    // Only the outcome matters.
                }

                @Override
                public void documentChanged(DocumentEvent event) {
                    request(subjectOf(buffer));
                    requestImporters(Buffers.file(buffer));
                }
            };
            if (typing.putIfAbsent(buffer, listener) == null) {
                text.getDocument().addDocumentListener(listener);
                request(subjectOf(buffer));
            }
        }
    }

    /** What was typed and not saved is gone, so the file counts again. */
    @Override
    public void bufferDisposed(IFileBuffer buffer) {
        IDocumentListener listener = typing.remove(buffer);
        if (listener != null && buffer instanceof ITextFileBuffer text) {
            text.getDocument().removeDocumentListener(listener);
            due.remove(buffer);
            imports.remove(buffer);
            requestImporters(Buffers.file(buffer));
            if (subjectOf(buffer) instanceof IFile file) {
                request(file);
            }
        }
    }

    @Override
    public void dirtyStateChanged(IFileBuffer buffer, boolean isDirty) {
        requestImporters(Buffers.file(buffer));
    }
}
