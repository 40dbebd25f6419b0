package org.sojourn.exchange.uml;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Writes statecharts as an Eclipse UML2 model. The annotations are comments, so the file opens without any profile.
 * Precondition: the statecharts are valid, and hold their empirical data themselves.
 */
public final class UmlWriter {
    private static final String PRIMITIVES = "pathmap://UML_LIBRARIES/UMLPrimitiveTypes.library.uml#";

    private final Document document;
    private final Element root;
    private final Map<Object, String> ids = new HashMap<>();

    private UmlWriter() throws ParserConfigurationException {
        document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
        root = document.createElement("uml:Model");
        document.appendChild(root);
        root.setAttribute("xmlns:xmi", "http://www.omg.org/spec/XMI/20131001");
        root.setAttribute("xmlns:uml", "http://www.eclipse.org/uml2/5.0.0/UML");
        root.setAttribute("xmi:version", "20131001");
        root.setAttribute("xmi:id", id(root));
    }

    /** @throws ModelException if a model is no statechart */
    public static String write(List<Model> models) {
        try {
            UmlWriter writer = new UmlWriter();
            writer.root.setAttribute("name", models.get(0).getName());
            models.forEach(writer::chart);
            Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
            transformer.setOutputProperty(OutputKeys.INDENT, "yes");
            transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            transformer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
            StringWriter text = new StringWriter();
            text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
            transformer.transform(new DOMSource(writer.document), new StreamResult(text));
            return text.toString();
        } catch (ParserConfigurationException | TransformerException e) {
            throw new ModelException(Origin.of(models.get(0)), "this cannot be written as XML: " + e.getMessage());
        }
    }

    private String id(Object key) {
        return ids.computeIfAbsent(key, any -> "_" + (ids.size() + 1));
    }

    /** @param key what the element stands for, if anything refers to it */
    private Element add(Element parent, String feature, String type, Object key) {
        Element element = document.createElement(feature);
        element.setAttribute("xmi:type", "uml:" + type);
        element.setAttribute("xmi:id", id(key == null ? element : key));
        if (key instanceof NamedElement named && named.getName() != null) {
            element.setAttribute("name", named.getName());
        }
        parent.appendChild(element);
        return element;
    }

    private void body(Element element, String text) {
        element.appendChild(document.createElement("body")).setTextContent(text);
    }

    private void comment(Element element, String text) {
        Element comment = add(element, "ownedComment", "Comment", null);
        comment.setAttribute("annotatedElement", element.getAttribute("xmi:id"));
        body(comment, text);
    }

    private void duration(Element element, Expression delay) {
        if (delay != null) {
            comment(element, "«RTdelay» {RTduration = " + FormulaWriter.duration(delay) + "}");
        }
    }

    private void chart(Model model) {
        if (!(model instanceof Statechart)) {
            throw Subject.of(model)
                    .error(Subject.of(model) + " is no statechart, and only those can be written as UML");
        }
        Element machine = add(root, "packagedElement", "StateMachine", model);
        for (Declaration declaration : model.getDeclarations()) {
            if (declaration instanceof Parameter parameter) {
                String type = parameter.getType() == ParameterType.INTEGER
                        ? ": Integer"
                        : parameter.getType() == ParameterType.BOOLEAN ? ": Boolean" : "";
                comment(
                        machine,
                        "«GaAnalysisContext» {contextParams = $" + FormulaWriter.name(parameter) + type + " = "
                                + FormulaWriter.text(parameter.getValue()) + "}");
            } else if (declaration instanceof Measure measure) {
                comment(
                        machine,
                        "measure " + FormulaWriter.name(measure) + " = " + FormulaWriter.text(measure.getValue()));
            } else if (declaration instanceof StateVariable variable) {
                attribute(machine, variable);
            } else if (declaration instanceof Signal signal) {
                duration(add(root, "packagedElement", "Signal", signal), signal.getInterval());
                add(root, "packagedElement", "SignalEvent", List.of(signal)).setAttribute("signal", id(signal));
            } else if (declaration instanceof Submachine submachine) {
                contents(add(root, "packagedElement", "StateMachine", submachine), submachine);
            }
        }
        contents(machine, model);
    }

    private void attribute(Element machine, StateVariable variable) {
        Element attribute = add(machine, "ownedAttribute", "Property", variable);
        if (variable.getSort() instanceof IntegerSort range) {
            comment(attribute, FormulaWriter.text(range.getLower()) + " .. " + FormulaWriter.text(range.getUpper()));
        }
        Element type = document.createElement("type");
        type.setAttribute("xmi:type", "uml:PrimitiveType");
        type.setAttribute("href", PRIMITIVES + (variable.getSort() instanceof IntegerSort ? "Integer" : "Boolean"));
        attribute.appendChild(type);
        if (variable.getInitial() != null) {
            body(add(attribute, "defaultValue", "OpaqueExpression", null), FormulaWriter.text(variable.getInitial()));
        }
    }

    private void contents(Element owner, EObject holder) {
        for (Pseudostate point : Models.ofKind(Hierarchy.contents(holder), Pseudostate.class)) {
            if (point.getBinding() != null) {
                add(owner, "connection", "ConnectionPointReference", point)
                        .setAttribute(point.getKind().getLiteral(), id(point.getBinding()));
            } else if (Hierarchy.isPoint(point)) {
                add(owner, "connectionPoint", "Pseudostate", point)
                        .setAttribute("kind", point.getKind().getName());
            }
        }
        for (EObject region : Hierarchy.regions(holder)) {
            Element element = add(owner, "region", "Region", region instanceof Region ? region : null);
            Hierarchy.initial(region).ifPresent(initial -> {
                add(element, "subvertex", "Pseudostate", initial);
                effect(edge(element, null, initial, initial.getTarget()), initial.getEffects());
            });
            Hierarchy.vertices(region).forEach(vertex -> vertex(element, vertex));
            Models.within(Models.enclosing(region, Model.class).orElseThrow(), ChartTransition.class).stream()
                    .filter(transition -> home(transition) == region)
                    .forEach(transition -> transition(element, transition));
        }
    }

    /** UML wants a transition in the innermost region that holds both its ends. */
    private static EObject home(ChartTransition transition) {
        List<ChartVertex> ends = Stream.of(transition.getSource(), transition.getTarget())
                .filter(Objects::nonNull)
                .toList();
        return Hierarchy.commonRegion(ends)
                .filter(region -> !Hierarchy.vertices(region).isEmpty())
                .orElseGet(() -> Hierarchy.regions(
                                Models.enclosing(transition, Submachine.class).orElseThrow())
                        .get(0));
    }

    private void vertex(Element region, ChartVertex vertex) {
        if (vertex instanceof Pseudostate pseudostate) {
            PseudostateKind kind = pseudostate.getKind();
            add(region, "subvertex", "Pseudostate", vertex)
                    .setAttribute("kind", kind == PseudostateKind.HISTORY ? "shallowHistory" : kind.getName());
        } else if (vertex instanceof ChartState state) {
            Element element = add(region, "subvertex", "State", state);
            if (state.getSubmachine() != null) {
                element.setAttribute("submachine", id(state.getSubmachine()));
            }
            behaviour(element, "entry", state.getEntry());
            behaviour(element, "doActivity", state.getActivity());
            behaviour(element, "exit", state.getExit());
            contents(element, state);
        } else {
            add(region, "subvertex", "FinalState", vertex);
        }
    }

    private void behaviour(Element state, String feature, Behaviour behaviour) {
        if (behaviour != null) {
            Element element = add(state, feature, "OpaqueBehavior", null);
            duration(element, behaviour.getDuration());
            if (!behaviour.getEffects().isEmpty()) {
                body(element, FormulaWriter.effects(behaviour.getEffects()));
            }
        }
    }

    private Element edge(Element region, ChartTransition transition, EObject source, EObject target) {
        Element element = add(region, "transition", "Transition", transition);
        element.setAttribute("source", id(source));
        element.setAttribute("target", id(target == null ? source : target));
        if (target == null) {
            element.setAttribute("kind", "internal");
        }
        return element;
    }

    private void effect(Element transition, List<ChartEffect> effects) {
        if (!effects.isEmpty()) {
            body(add(transition, "effect", "OpaqueBehavior", null), FormulaWriter.effects(effects));
        }
    }

    private void transition(Element region, ChartTransition transition) {
        Element element = edge(region, transition, transition.getSource(), transition.getTarget());
        duration(element, transition.getDelay());
        if (transition.getWeight() != null) {
            comment(element, "«PAstep» {PAprob = " + FormulaWriter.text(transition.getWeight()) + "}");
        }
        if (transition.getGuard() != null || transition.isOtherwise()) {
            Element guard = add(element, "ownedRule", "Constraint", null);
            element.setAttribute("guard", guard.getAttribute("xmi:id"));
            body(
                    add(guard, "specification", "OpaqueExpression", null),
                    transition.isOtherwise() ? "else" : FormulaWriter.text(transition.getGuard()));
        }
        effect(element, transition.getEffects());
        transition
                .getTriggers()
                .forEach(signal -> add(element, "trigger", "Trigger", null).setAttribute("event", id(List.of(signal))));
        if (transition.getTimeout() != null) {
            Element event = add(root, "packagedElement", "TimeEvent", null);
            event.setAttribute("isRelative", "true");
            add(add(event, "when", "TimeExpression", null), "expr", "LiteralString", null)
                    .setAttribute("value", FormulaWriter.duration(transition.getTimeout()));
            add(element, "trigger", "Trigger", null).setAttribute("event", event.getAttribute("xmi:id"));
        }
    }
}
