package org.sojourn.design.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EAnnotation;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.text.BadLocationException;
import org.sojourn.edit.Change;
import org.sojourn.edit.Draft;
import org.sojourn.lang.check.Finding;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.UsageException;

/**
 * A model file as Sirius sees it. Its text is the only truth: an edit changes the text, the model follows the text, and
 * saving writes the text. The model is never written, so no text can be lost for not being in the model.
 *
 * <p>The second root holds the text as it stands, and the last one that could be drawn, which the model is that of. Being
 * in the resource, both are undone and rolled back with the model.
 */
public final class ModelResource extends ResourceImpl {
    private static final String TEXT = "text";
    private static final String DRAWN = "drawn";
    private static final String REREAD = "imports";

    private final SharedText shared;
    private final Map<String, Reading> readings = new ConcurrentHashMap<>();
    private ModelFile root;
    private EAnnotation texts;

    ModelResource(URI uri) {
        super(uri);
        shared = new SharedText(file());
    }

    /** Empty for an element that has been deleted, or that is no part of a model file. */
    public static Optional<ModelResource> of(EObject element) {
        return Optional.ofNullable(element.eResource() instanceof ModelResource resource ? resource : null);
    }

    public IFile file() {
        return ResourcesPlugin.getWorkspace().getRoot().getFile(IPath.fromPortableString(uri.toPlatformString(true)));
    }

    public ModelFile root() {
        return root;
    }

    /** Stands in a diagram for the message of the {@link #obstacle}. */
    public EObject notice() {
        return texts;
    }

    /** Why the model is not that of the text as it stands. */
    public Optional<String> obstacle() {
        return reading(TEXT)
                .obstacle()
                .map(reason -> file().getName() + (reason.startsWith("line ") ? ", " : ": ") + reason);
    }

    /** The operations on the text that is drawn. */
    public Draft draft() {
        return reading(DRAWN).draft();
    }

    /** @param root a model of this resource, or a page */
    public Scene scene(EObject root) {
        return reading(DRAWN).scene(parsed(root));
    }

    /** The same element among those that a {@link #scene} shows. */
    public EObject parsed(EObject element) {
        return Twins.in(reading(DRAWN).models(), element);
    }

    /** The reverse of {@link #parsed}. */
    public EObject live(EObject parsed) {
        return Twins.in(root, parsed);
    }

    /** Those of the text as it stands, each with the nearest element that a scene can show. */
    public List<Finding> findings() {
        ModelFile drawn = reading(DRAWN).models();
        return reading(TEXT).findings().stream()
                .map(finding -> new Finding(
                        finding.severity(),
                        finding.message(),
                        Addresses.nearest(drawn, finding.element()),
                        Optional.empty(),
                        List.of()))
                .toList();
    }

    private Reading reading(String key) {
        String text = texts.getDetails().get(key);
        Reading reading = Stream.concat(Stream.ofNullable(readings.get(key)), readings.values().stream())
                .filter(known -> known.text().equals(text))
                .findFirst()
                .orElseGet(() -> new Reading(text, location()));
        readings.put(key, reading);
        return reading;
    }

    private Path location() {
        return Objects.requireNonNullElse(file().getLocation(), file().getFullPath())
                .toPath();
    }

    /**
     * Carries an operation out on the text, and brings the model in step.
     *
     * @return what was made or changed
     * @throws UsageException if the operation is refused, or the diagram does not show the text as it stands
     */
    public Optional<EObject> edit(Function<Draft, Change> operation) {
        if (!isInStep(currentText().orElse(null)) || obstacle().isPresent()) {
            throw new UsageException(obstacle()
                    .map(reason -> "mend the text first: " + reason)
                    .orElse("the diagram has not yet caught up with the text; try again"));
        }
        Change change = operation.apply(draft());
        texts.getDetails().put(TEXT, change.text());
        texts.getDetails().put(DRAWN, change.text());
        return change.applyTo(root);
    }

    /** @param transaction runs what changes the resource, if anything has to */
    public void follow(Consumer<Runnable> transaction) {
        currentText().filter(text -> !isInStep(text)).ifPresent(text -> transaction.accept(() -> take(text)));
        // What was typed is the text editor's to save, and that may have saved the diagram's changes too.
        if (!shared.hasOwnChanges()) {
            close();
            if (isModified()) {
                setModified(false);
            }
        }
    }

    private Optional<String> currentText() {
        try {
            return isLoaded() && file().exists() ? Optional.of(shared.read()) : Optional.empty();
        } catch (CoreException e) {
            return Optional.empty();
        }
    }

    private boolean isInStep(String text) {
        return texts.getDetails().get(TEXT).equals(text)
                && !reading(TEXT).isStale()
                && reading(DRAWN).matches(root);
    }

    private void take(String text) {
        texts.getDetails().put(TEXT, text);
        if (reading(TEXT).isStale()) {
            readings.put(TEXT, new Reading(text, location()));
            // Sirius refreshes its diagrams only if the resource changes.
            texts.getDetails().put(REREAD, UUID.randomUUID().toString());
        }
        if (obstacle().isEmpty()) {
            texts.getDetails().put(DRAWN, text);
            readings.put(DRAWN, reading(TEXT));
        }
        draft().applyTo(root);
    }

    @Override
    protected void doLoad(InputStream input, Map<?, ?> options) throws IOException {
        String drawn = texts == null ? "" : texts.getDetails().get(DRAWN);
        root = CoreFactory.eINSTANCE.createModelFile();
        texts = EcoreFactory.eINSTANCE.createEAnnotation();
        texts.setSource("Text");
        texts.getDetails().put(DRAWN, drawn);
        try {
            take(shared.read());
        } catch (CoreException e) {
            throw new IOException(e.getMessage(), e);
        }
        ((EObject) texts.getDetails().get(texts.getDetails().indexOfKey(TEXT)))
                .eAdapters()
                .add(new Writer());
        getContents().addAll(List.of(root, texts));
    }

    @Override
    protected void doUnload() {
        super.doUnload();
        close();
    }

    /** Gives up the changes that were not saved, unless a text editor has them too. */
    public void close() {
        try {
            shared.release();
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }

    /** Saves the text that a diagram has changed, with whatever has been typed into it since. */
    @Override
    public void save(Map<?, ?> options) throws IOException {
        try {
            shared.save();
            setModified(false);
        } catch (CoreException e) {
            Refusals.show(file().getName() + " was not saved. " + e.getMessage()
                    + "\n\nThe diagram's changes are in the text: open that, and save it there.");
            throw new IOException(e.getMessage(), e);
        }
    }

    /** For a copy, and for Sirius to see whether there is anything to save. */
    @Override
    protected void doSave(OutputStream output, Map<?, ?> options) throws IOException {
        output.write(currentText().orElse(texts.getDetails().get(TEXT)).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public String getURIFragment(EObject element) {
        return EcoreUtil.getRootContainer(element) instanceof ModelFile ? "/" + Addresses.of(element) : TEXT;
    }

    @Override
    public EObject getEObject(String fragment) {
        return !isLoaded()
                ? null
                : fragment.equals(TEXT) ? texts : Addresses.find(root, fragment).orElse(null);
    }

    /** Passes each edit, and each undoing of one, on to the shared text. */
    private final class Writer extends AdapterImpl {
        @Override
        public void notifyChanged(Notification change) {
            if (change.getEventType() == Notification.SET && !change.isTouch()) {
                try {
                    shared.replace(change.getOldStringValue(), change.getNewStringValue());
                } catch (CoreException | BadLocationException e) {
                    ILog.get().error("The text of " + file().getName() + " cannot be changed", e);
                }
            }
        }
    }
}
