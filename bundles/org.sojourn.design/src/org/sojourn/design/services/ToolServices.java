package org.sojourn.design.services;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.sojourn.design.sirius.Diagrams;
import org.sojourn.design.sirius.Sheet;
import org.sojourn.design.sirius.Views;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.Refusals;
import org.sojourn.edit.End;
import org.sojourn.edit.Kind;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Wording;
import org.sojourn.ui.ModelEditors;

/** What the tools of a diagram do. The viewpoint calls these methods by their names, and names a {@link Kind} by its constant. */
public final class ToolServices {
    /** Whether the palette of a diagram has a kind. */
    public boolean offers(EObject diagram, String kind) {
        return Views.rootOf(diagram)
                .flatMap(root -> Models.enclosing(root, Model.class))
                .filter(model -> Kind.palette(model).contains(Kind.valueOf(kind)))
                .isPresent();
    }

    public EObject addElement(EObject container, String kind) {
        return Edits.apply(container, draft -> draft.add(Kind.valueOf(kind), container, Optional.empty()));
    }

    public boolean canConnect(EObject source, EObject target, String kind) {
        return Kind.valueOf(kind).joins(source, target);
    }

    public EObject connect(EObject source, EObject target, String kind) {
        return Edits.apply(source, draft -> draft.connect(Kind.valueOf(kind), source, target));
    }

    public EObject reconnectSource(EObject link, EObject node) {
        return Edits.apply(link, draft -> draft.reconnect(link, End.SOURCE, node));
    }

    public EObject reconnectTarget(EObject link, EObject node) {
        return Edits.apply(link, draft -> draft.reconnect(link, End.TARGET, node));
    }

    public String editableLabel(EObject element) {
        return Edits.read(element, draft -> draft.label(element));
    }

    public EObject relabel(EObject element, String label) {
        return Edits.apply(element, draft -> draft.relabel(element, label));
    }

    /** Asks before measures go with the element. */
    public EObject deleteElement(EObject element, EObject view) {
        if (element instanceof Subnet && Views.end(view, "sourceNode").isPresent()) {
            return refuse(element, "This arc stands for those within the page or the instance; delete them there.");
        }
        return Edits.apply(element, draft -> {
            List<Measure> measures = draft.measuresOf(List.of(element));
            String names = Wording.list(measures.stream().map(Measure::getName).toList());
            if (!measures.isEmpty()
                    && !Display.getDefault()
                            .syncCall(() -> MessageDialog.openConfirm(
                                    Display.getDefault().getActiveShell(),
                                    "Delete",
                                    "Delete the measures that rest on this too? They are " + names + "."))) {
                throw Edits.cancellation();
            }
            return draft.delete(
                    Stream.concat(Stream.of(element), measures.stream()).toList());
        });
    }

    /** Opens the diagram of a page, or of the model that an instance is a copy of. */
    public EObject openSubnet(EObject subnet) {
        ModelResource.of(subnet).ifPresent(resource -> {
            EObject parsed = resource.parsed(subnet);
            if (parsed instanceof Instance instance && instance.getDefinition().eResource() != parsed.eResource()) {
                Path file = Path.of(Origin.of(instance.getDefinition()).file());
                Display.getDefault().asyncExec(() -> ModelEditors.openDiagram(file));
            } else {
                EObject root = parsed instanceof Instance instance ? resource.live(instance.getDefinition()) : subnet;
                Display.getDefault()
                        .asyncExec(() -> Diagrams.open(resource.file(), file -> List.of((NamedElement) root)));
            }
        });
        return subnet;
    }

    /** Writes where the nodes of a diagram are into the text, for the built-in diagram and for other files of diagrams. */
    public EObject writePositions(EObject view) {
        return Edits.apply(
                Views.rootOf(view).orElseThrow(),
                draft -> draft.move(Sheet.of(view).map(Sheet::positions).orElse(Map.of())));
    }

    /** For Sirius's own tools that would change the model behind the text. */
    public EObject refuse(EObject element, String reason) {
        Refusals.show(reason);
        throw Edits.cancellation();
    }
}
