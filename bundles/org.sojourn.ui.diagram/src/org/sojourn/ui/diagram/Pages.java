package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.notation.View;
import org.sojourn.transform.flatten.FlatPage;

/** Which pages of a hierarchical net the Diagram view opens and unfolds, with the trail that leads back out of them. */
final class Pages {
    private final DiagramView diagram;
    private final Link trail;
    private View view = View.FOLDED;
    private Optional<Part> aimed = Optional.empty();

    Pages(Composite parent, DiagramView diagram) {
        this.diagram = diagram;
        trail = new Link(parent, SWT.NONE);
        GridDataFactory.fillDefaults()
                .span(2, 1)
                .indent(6, 3)
                .grab(true, false)
                .hint(50, SWT.DEFAULT)
                .exclude(true)
                .applyTo(trail);
        trail.addListener(SWT.Selection, event -> climb(Integer.parseInt(event.text)));
    }

    View view() {
        return view;
    }

    /** For another model. */
    void reset() {
        view = View.FOLDED;
    }

    private List<FlatPage> opened() {
        return diagram.drawing().map(shown -> shown.notation().trail()).orElse(List.of());
    }

    /** To be called for each new drawing. The caller lays the view out. */
    void showTrail() {
        List<FlatPage> pages = opened();
        List<String> steps = new ArrayList<>();
        String outer = "";
        for (FlatPage page : pages) {
            String name = page.name().isEmpty()
                    ? page.source().getName()
                    : page.name().substring(outer.length());
            // A link reads a '<' as the start of a tag.
            String text = LegacyActionTools.escapeMnemonics(name).replace('<', '‹');
            steps.add(steps.size() < pages.size() - 1 ? "<a href=\"" + steps.size() + "\">" + text + "</a>" : text);
            outer = page.name().isEmpty() ? "" : page.name() + ".";
        }
        trail.setText(String.join("  ›  ", steps));
        trail.setVisible(pages.size() > 1);
        ((GridData) trail.getLayoutData()).exclude = pages.size() <= 1;
    }

    /** Opens the page that a part stands for, if it is one. */
    boolean open(Part part) {
        View.pageOf(part).ifPresent(page -> turnTo(view.opening(page)));
        return View.pageOf(part).isPresent();
    }

    private void climb(int depth) {
        turnTo(view.opening(opened().get(depth).name()));
    }

    private void turnTo(View next) {
        view = next;
        diagram.turnPage();
    }

    /** Is told where the menu is asked for, since the caret selects all copies of a page at once. */
    void aim(Optional<Part> part) {
        aimed = part;
    }

    private Optional<String> selectedPage() {
        return Stream.concat(
                        aimed.stream(),
                        diagram.drawing().stream().flatMap(shown -> shown.diagram().graph().parts().stream()))
                .filter(part -> diagram.selected().contains(part.id()))
                .findFirst()
                .flatMap(View::pageOf);
    }

    void key(Event event) {
        if (event.keyCode == SWT.PAGE_UP && opened().size() > 1) {
            climb(opened().size() - 2);
        } else if (event.keyCode == SWT.PAGE_DOWN) {
            selectedPage().ifPresent(page -> turnTo(view.opening(page)));
        }
    }

    void fill(IMenuManager menu) {
        List<FlatPage> pages = opened();
        selectedPage().ifPresent(page -> {
            menu.add(Command.button("open", "&Open Page\tPage Down", () -> turnTo(view.opening(page))));
            menu.add(Command.button("fold", view.unfolds(page) ? "Fold" : "Unfold", () -> turnTo(view.toggling(page))));
        });
        if (pages.size() > 1) {
            menu.add(Command.button("leave", "Lea&ve Page\tPage Up", () -> climb(pages.size() - 2)));
        }
        if (!pages.isEmpty() && !pages.get(pages.size() - 1).pages().isEmpty()) {
            menu.add(Command.button("unfold-all", "Unfold All Pages", () -> turnTo(view.unfoldingAll(true))));
            menu.add(Command.button("fold-all", "Fold All Pages", () -> turnTo(view.unfoldingAll(false))));
        }
        menu.add(new Separator());
    }
}
