package org.sojourn.ui.tests.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ui.tests.design.Workbook.named;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.api.Study;
import org.sojourn.design.services.PropertyServices;
import org.sojourn.design.services.ToolServices;
import org.sojourn.design.services.ViewServices;
import org.sojourn.design.text.ModelResource;

/** The services, called as the viewpoint calls them. */
class ServicesTest {
    private final Workbook book = new Workbook();
    private final ViewServices views = new ViewServices();
    private final ToolServices tools = new ToolServices();
    private final PropertyServices properties = new PropertyServices();

    @AfterEach
    void delete() throws CoreException {
        book.delete();
    }

    /** Has as much of one of Sirius's diagrams as the services read. */
    private static EObject diagramOf(EObject root) {
        EClass type = EcoreFactory.eINSTANCE.createEClass();
        EReference target = EcoreFactory.eINSTANCE.createEReference();
        type.setName("DSemanticDiagram");
        target.setName("target");
        target.setEType(EcorePackage.Literals.EOBJECT);
        type.getEStructuralFeatures().add(target);
        EcoreFactory.eINSTANCE.createEPackage().getEClassifiers().add(type);
        EObject diagram = EcoreUtil.create(type);
        diagram.eSet(target, root);
        return diagram;
    }

    @Test
    void aQueueIsDrawnFromNothingAndSolved() throws Exception {
        ModelResource resource = book.load("net Drawn {\n}\n");
        EObject net = named(resource, "Drawn");
        tools.relabel(tools.addElement(net, "PARAMETER"), "K: int = 3");
        EObject queue = tools.relabel(tools.addElement(net, "PLACE"), "Queue");
        EObject free = tools.relabel(tools.addElement(net, "PLACE"), "Free = K");
        EObject arrive = tools.relabel(tools.addElement(net, "EXPONENTIAL"), "arrive after exponential(rate = 0.5)");
        EObject serve = properties.changeKind(tools.addElement(net, "DETERMINISTIC"), "Exponential transition");
        properties.inscribe(serve, "DELAY", "exponential(rate = 1)");
        tools.connect(free, arrive, "ARC");
        tools.connect(arrive, queue, "ARC");
        tools.connect(queue, serve, "ARC");
        tools.reconnectTarget(tools.connect(serve, queue, "ARC"), free);
        tools.deleteElement(tools.addElement(net, "PLACE"), diagramOf(net));
        tools.relabel(tools.addElement(queue, "MEASURE"), "full = P{#Queue == K}");
        resource.save(Map.of());

        assertEquals(Set.of(queue, free, arrive, serve), Set.copyOf(views.figures(net, diagramOf(net))));
        assertEquals(
                1.0 / 15, Study.load(book.file().getLocation().toPath()).solve().value("full"), 1e-9);
    }

    private List<EObject> nodes(EObject owner, EObject diagram) {
        List<EObject> nodes = new ArrayList<>(views.figures(owner, diagram));
        for (EObject frame : views.frames(owner, diagram)) {
            nodes.add(frame);
            nodes.addAll(nodes(frame, diagram));
        }
        return nodes;
    }

    @Test
    void inEachClassEveryLinkJoinsTwoNodesThatAreShown() throws Exception {
        for (String name : List.of(
                "mm1k",
                "breakdown",
                "two-stations",
                "philosophers",
                "repair-shop",
                "web-shop",
                "machine-automaton",
                "printer-statechart")) {
            ModelResource resource = book.load(Files.readString(Path.of("../../examples", name + ".sdes")));
            EObject model = resource.root().getModels().get(0);
            EObject diagram = diagramOf(model);
            List<EObject> nodes = nodes(model, diagram);
            assertFalse(views.links(model, diagram).isEmpty(), name);
            for (EObject link : views.links(model, diagram)) {
                assertTrue(nodes.contains(views.linkSource(link, diagram).get(0)), name);
                assertTrue(nodes.contains(views.linkTarget(link, diagram).get(0)), name);
            }
        }
    }

    @Test
    void aStatechartShowsItsTimingAsStereotypes() throws Exception {
        ModelResource resource = book.load("""
                statechart Lamp {
                  initial Off;
                  state Off;
                  state On { do 5; }
                  transition light: Off -> On after 3 weight 2;
                  transition On -> Off;
                }
                """);
        EObject diagram = diagramOf(named(resource, "Lamp"));
        assertEquals("On\n«RTdelay»\ndo 5", views.nodeCaption(named(resource, "On"), diagram));
        assertEquals(
                "light:\n«RTdelay»\nafter 3\n«PAstep»\nweight 2",
                views.linkCaption(named(resource, "light"), diagram, diagram));
        assertTrue(tools.offers(diagram, "STATE"));
        assertFalse(tools.offers(diagram, "PLACE"));
    }

    @Test
    void anErrorShowsOnItsElement() throws Exception {
        String text = "net N { place A = true; place B; transition t: A -> B after 1; }";
        ModelResource resource = book.load(text);
        EObject diagram = diagramOf(named(resource, "N"));
        assertTrue(views.problemIcon(named(resource, "A"), diagram).endsWith("error.svg"));
        assertEquals("", views.problems(named(resource, "t"), diagram));
        assertEquals(List.of(), views.notices(named(resource, "N")));

        book.write(text.replace("after 1", "after unknown"));
        resource.follow(Runnable::run);
        assertTrue(views.problems(named(resource, "t"), diagram).contains("unknown"));
        assertEquals(1, views.notices(named(resource, "N")).size());
    }
}
