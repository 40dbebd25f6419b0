package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.commands.ActionHandler;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.handlers.IHandlerActivation;
import org.eclipse.ui.handlers.IHandlerService;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Position;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Vertex;

/** The keys and the menu items that edit a diagram. Undo, redo and save are those of the text. */
final class EditCommands {
    private static final int LONGEST_ITEM = 60;

    private final DiagramView view;
    private final DiagramEditor editor;
    private final EditorLink link;
    private final IHandlerService handlers;
    private final List<IHandlerActivation> active = new ArrayList<>();
    private final Command undo;
    private final Command redo;
    private final List<Command> shared;

    EditCommands(DiagramView view, DiagramEditor editor, EditorLink link) {
        this.view = view;
        this.editor = editor;
        this.link = link;
        handlers = view.getSite().getService(IHandlerService.class);
        undo = bound(IWorkbenchCommandConstants.EDIT_UNDO, "&Undo", () -> retrace(ITextOperationTarget.UNDO));
        redo = bound(IWorkbenchCommandConstants.EDIT_REDO, "&Redo", () -> retrace(ITextOperationTarget.REDO));
        shared = List.of(
                undo,
                redo,
                bound(IWorkbenchCommandConstants.FILE_SAVE, "Save", link::save),
                bound(IWorkbenchCommandConstants.EDIT_SELECT_ALL, "Select All", this::selectAll));
        // While a label is typed, the keys are the field's.
        editor.labels().observe(typing -> handle(!typing));
        handle(true);
        view.canvas().control().addListener(SWT.KeyDown, this::key);
    }

    private static Command bound(String id, String text, Runnable work) {
        Command command = Command.button(id, text, work);
        command.setActionDefinitionId(id);
        return command;
    }

    private void handle(boolean on) {
        handlers.deactivateHandlers(active);
        active.forEach(activation -> activation.getHandler().dispose());
        active.clear();
        if (on) {
            shared.forEach(
                    command -> active.add(handlers.activateHandler(command.getId(), new ActionHandler(command))));
        }
    }

    private void retrace(int operation) {
        if (link.operate(operation)) {
            view.drawNow();
        }
    }

    private void selectAll() {
        view.drawing()
                .ifPresent(shown -> view.select(shown.diagram().graph().allVertices().stream()
                        .map(Vertex::id)
                        .toList()));
    }

    private void key(Event event) {
        List<EObject> selection = editor.model().map(any -> view.selection()).orElse(List.of());
        if ((event.character == SWT.DEL || event.character == SWT.BS) && !selection.isEmpty()) {
            editor.delete(selection);
        } else if ((event.keyCode == SWT.F2 || event.character == SWT.CR) && selection.size() == 1) {
            editor.editLabel(selection.get(0));
        }
    }

    /** For what is selected now. */
    void fill(IMenuManager menu) {
        editor.model().ifPresent(model -> {
            List<EObject> selection = view.selection();
            if (selection.size() == 1) {
                fillForElement(menu, selection.get(0));
            }
            if (selection.isEmpty()) {
                fillForModel(menu, model);
            } else {
                menu.add(Command.button("delete", "&Delete\tDelete", () -> editor.delete(selection)));
            }
            menu.add(new Separator());
            menu.add(undo);
            menu.add(redo);
        });
    }

    private void fillForElement(IMenuManager menu, EObject element) {
        menu.add(Command.button("label", "Edit &Label\tF2", () -> editor.editLabel(element)));
        menu.add(submenu(
                "Se&t",
                Inscription.of(element).stream()
                        .map(each -> Command.button(
                                each.name(), each.title() + "...", () -> editor.editInscription(element, each)))));
        menu.add(submenu(
                "&Change To",
                Kind.alternatives(element).stream()
                        .map(kind -> Command.button(
                                ToolPalette.icon(kind), kind.title(), () -> editor.changeKind(element, kind)))));
        if (element instanceof ChartVertex vertex) {
            Hierarchy.parent(vertex)
                    .ifPresent(state -> menu.add(Command.button(
                            "out",
                            "&Move Out of " + LegacyActionTools.escapeMnemonics(state.getName()),
                            () -> editor.moveOut(vertex, state))));
        }
        menu.add(Command.button("text", "Show in Te&xt", link::activate));
    }

    private void fillForModel(IMenuManager menu, Model model) {
        menu.add(submenu(
                "&Declarations",
                model.getDeclarations().stream()
                        .flatMap(declaration -> Kind.of(declaration)
                                .filter(kind -> kind.form() == Kind.Form.DECLARATION)
                                .map(kind -> Command.button(
                                        ToolPalette.icon(kind),
                                        LegacyActionTools.escapeMnemonics(
                                                Caption.cut(declaration.getName(), LONGEST_ITEM)),
                                        () -> editor.editLabel(declaration)))
                                .stream())));
        Command arrange = Command.button("arrange", "Arran&ge Automatically", editor::arrange);
        arrange.setEnabled(!Models.within(editor.background().orElse(model), Position.class)
                .isEmpty());
        menu.add(arrange);
    }

    /** An empty one does not show. */
    private static MenuManager submenu(String title, Stream<Command> items) {
        MenuManager menu = new MenuManager(title);
        items.forEach(menu::add);
        return menu;
    }
}
