package org.sojourn.design.sirius;

import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.sojourn.design.text.ModelResource;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;

/** A session of Sirius: one file of diagrams, with the models that they show. */
record Session(Object peer) {
    /** The name of the viewpoint's kind of diagram. */
    static final String DESCRIPTION = "SojournDiagram";

    private static final URI VIEWPOINT = URI.createURI("viewpoint:/org.sojourn.design/Sojourn");

    /** That of the file's modeling project or any other that has the file; else that of an {@code .aird} beside it. */
    static Session of(IFile file) {
        Object manager = Sirius.singleton("business.api.session.SessionManager");
        for (Object each : (Collection<?>) Sirius.call(manager, "getSessions")) {
            if (new Session(each).model(file).isPresent()) {
                return new Session(each);
            }
        }
        IFile shared = file.getProject().getFile("representations.aird");
        String path = (shared.exists()
                        ? shared.getFullPath()
                        : file.getFullPath().removeFileExtension().addFileExtension("aird"))
                .toString();
        Object session = Sirius.call(
                manager, "getSession", URI.createPlatformResourceURI(path, true), new NullProgressMonitor());
        if (!(Boolean) Sirius.call(session, "isOpen")) {
            Sirius.call(session, "open", new NullProgressMonitor());
        }
        return new Session(session);
    }

    private Object domain() {
        return Sirius.call(peer, "getTransactionalEditingDomain");
    }

    List<ModelResource> models() {
        return Optional.ofNullable(domain())
                .map(domain -> (ResourceSet) Sirius.call(domain, "getResourceSet"))
                .map(set -> Models.ofKind(List.copyOf(set.getResources()), ModelResource.class))
                .orElse(List.of());
    }

    private Optional<ModelResource> model(IFile file) {
        return models().stream()
                .filter(each -> each.isLoaded() && each.file().equals(file))
                .findFirst();
    }

    private void execute(Object command) {
        ((CommandStack) Sirius.call(domain(), "getCommandStack")).execute((Command) command);
    }

    /** The file's model, up to date and with the viewpoint switched on. */
    ModelResource include(IFile file) {
        if (model(file).isEmpty()) {
            execute(Sirius.create(
                    "tools.api.command.semantic.AddSemanticResourceCommand",
                    peer,
                    URI.createPlatformResourceURI(file.getFullPath().toString(), true),
                    new NullProgressMonitor()));
        }
        if (description().isEmpty()) {
            Object registry =
                    Sirius.call(Sirius.type("business.api.componentization.ViewpointRegistry"), "getInstance");
            execute(Sirius.create(
                    "ui.business.internal.commands.ChangeViewpointSelectionCommand",
                    peer,
                    Sirius.create("ui.business.api.viewpoint.ViewpointSelectionCallback"),
                    new HashSet<>(Set.of(Sirius.call(registry, "getViewpoint", VIEWPOINT))),
                    new HashSet<>(),
                    new NullProgressMonitor()));
        }
        ModelResource model = model(file).orElseThrow();
        follow(model);
        return model;
    }

    private Optional<EObject> description() {
        return ((Collection<?>) Sirius.call(peer, "getSelectedViewpoints", false))
                .stream()
                        .map(EObject.class::cast)
                        .filter(viewpoint -> VIEWPOINT.lastSegment().equals(Views.get(viewpoint, "name")))
                        .map(viewpoint ->
                                Views.list(viewpoint, "ownedRepresentations").get(0))
                        .findFirst();
    }

    void follow(ModelResource model) {
        model.follow(work -> execute(new Recorded("Edit the Text", model, work)));
    }

    /** Opens the diagram of a model or a page, which is made if there is none. */
    void show(NamedElement root) {
        Object dialects = Sirius.singleton("business.api.dialect.DialectManager");
        Collection<?> diagrams = (Collection<?>) Sirius.call(dialects, "getRepresentations", root, peer);
        if (diagrams.isEmpty()) {
            execute(Sirius.create(
                    "business.api.dialect.command.CreateRepresentationCommand",
                    peer,
                    description().orElseThrow(),
                    root,
                    root.getName(),
                    new NullProgressMonitor()));
            diagrams = (Collection<?>) Sirius.call(dialects, "getRepresentations", root, peer);
        }
        EObject diagram = (EObject) diagrams.iterator().next();
        Arrangement.ifStacked(diagram).ifPresent(this::execute);
        Sirius.call(
                Sirius.singleton("ui.business.api.dialect.DialectUIManager"),
                "openEditor",
                peer,
                diagram,
                new NullProgressMonitor());
    }

    boolean isSaved() {
        return Sirius.call(peer, "getStatus").toString().equalsIgnoreCase("sync");
    }

    void save() {
        Sirius.call(peer, "save", new NullProgressMonitor());
    }

    /** @param completion gives what is to be done within a transaction, for the changes that it has made */
    void beforeEachCommit(int priority, Function<Collection<Notification>, Command> completion) {
        Object anyChange = Sirius.constant("tools.api.ui.RefreshEditorsPrecommitListener", "IS_IMPACTING");
        Object trigger = Sirius.implement(
                "business.api.session.ModelChangeTrigger",
                Map.of(
                        "priority",
                        given -> priority,
                        "localChangesAboutToCommit",
                        given -> Sirius.call(
                                Sirius.type("ext.base.Options"),
                                "newSome",
                                completion.apply(
                                        Models.ofKind(List.copyOf((Collection<?>) given[0]), Notification.class)))));
        Sirius.call(Sirius.call(peer, "getEventBroker"), "addLocalTrigger", anyChange, trigger);
    }

    /** A model follows its text by itself. Reloading it when the text is saved would ask the user, and end undo. */
    void neverReloadModels() {
        Object usual = Sirius.call(peer, "getReloadingPolicy");
        if (!Proxy.isProxyClass(usual.getClass())) {
            Function<Object[], Object> actions = given ->
                    given[1] instanceof ModelResource && given[2].toString().endsWith("_CHANGED")
                            ? List.of()
                            : Sirius.call(usual, "getActions", given);
            Sirius.call(
                    peer,
                    "setReloadingPolicy",
                    Sirius.implement("business.api.session.ReloadingPolicy", Map.of("getActions", actions)));
        }
    }
}
