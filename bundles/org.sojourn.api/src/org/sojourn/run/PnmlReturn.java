package org.sojourn.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.pnml.PnmlReader;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Node;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * Reads a PNML file that Sojourn wrote. The text in it is the model, but another tool may have edited the net around
 * it. So the net is compared with the one that the text gives, and what differs is taken from the net.
 */
final class PnmlReturn {
    private final Net model;
    private final Map<String, Node> written;
    private final Map<String, Node> own;
    private final List<String> changes = new ArrayList<>();

    private PnmlReturn(Net model, Model written) {
        this.model = model;
        this.written = nodes(written);
        this.own = nodes(model);
    }

    static Checked<ModelFile> read(XmlElement root, XmlElement carried, Path file) {
        Checked<ModelFile> text = Imports.moved(
                Document.ofText(carried.text() + "\n", file),
                spot -> new Location(spot.file(), carried.location().line() + spot.line(), 0));
        Document document = new Document(file, text.orThrow(), List.of());
        Script present = PnmlReader.read(root);
        Script expected = PnmlReader.read(
                XmlElement.parse(Exports.pnml(document, Optional.empty()).value(), file.toString()));
        if (present.text().equals(expected.text()) && present.isComplete()) {
            return text;
        }
        List<Model> before = Imports.parse(expected, file).value().getModels();
        List<Model> after = Imports.parse(present, file).orThrow().getModels();
        List<Diagnostic> notes = new ArrayList<>();
        if (!present.isComplete() || after.size() != before.size()) {
            throw edited(carried, "the list of nets");
        }
        for (int i = 0; i < after.size(); i++) {
            for (Node node : Models.declared(after.get(i), Node.class)) {
                if (!isBare(node)) {
                    throw edited(carried, Subject.of(node).toString());
                }
            }
            Model model = document.model(Optional.of(before.get(i).getName()));
            if (model.eClass() == NetPackage.Literals.NET
                    && Models.within(model, Mode.class).isEmpty()
                    && Exports.flat(document, model) == model) {
                new PnmlReturn((Net) model, before.get(i))
                        .take(after.get(i), carried)
                        .ifPresent(notes::add);
            } else if (!structure(before.get(i)).equals(structure(after.get(i)))) {
                throw edited(carried, Subject.of(after.get(i)).toString());
            }
        }
        return Imports.merged(text.value(), notes, Document.check(text.value()).diagnostics());
    }

    /** Whether it has none of the timing and capacities that PIPE and Storm can add. */
    private static boolean isBare(Node node) {
        return node instanceof Transition transition
                ? transition.getServers() == null
                        && EcoreUtil.equals(transition.getDelay(), Expressions.exponential(Expressions.integer(1)))
                : ((Place) node).getCapacity() == null;
    }

    private static ModelException edited(XmlElement carried, String what) {
        return carried.error(
                "another tool has changed " + what + ", and the model in Sojourn's <toolspecific> element cannot"
                        + " follow; remove that element to read the bare net");
    }

    private Optional<Diagnostic> take(Model edited, XmlElement carried) {
        Map<String, Node> present = nodes(edited);
        present.forEach(this::take);
        List<Node> gone = own.keySet().stream()
                .filter(key -> !present.containsKey(key))
                .map(own::get)
                .toList();
        model.getDeclarations().removeAll(gone);
        for (Node node : gone) {
            if (!EcoreUtil.UsageCrossReferencer.find(node, model).isEmpty()) {
                throw edited(carried, Subject.of(node) + ", which an expression names");
            }
            changes.add(Subject.of(node) + " is gone");
        }
        return Optional.of(changes)
                .filter(some -> !some.isEmpty())
                .map(some -> Diagnostic.warning(
                        Origin.of(edited),
                        "another tool has changed the net since Sojourn wrote it: " + Wording.list(some)));
    }

    /** Precondition: the places come before the transitions. */
    private void take(String key, Node node) {
        Node target = own.get(key);
        if (target == null) {
            target = EcoreUtil.copy(node);
            Origin.set(target, Origin.of(node));
            model.getDeclarations().add(target);
            own.put(key, target);
            changes.add(Subject.of(node) + (node instanceof Place ? " is new" : " is new and has the rate 1"));
        } else if (signature(node).equals(signature(written.get(key)))) {
            target.setPosition(node.getPosition());
            return;
        } else {
            changes.add(
                    Subject.of(node) + (node instanceof Place ? " has other tokens" : " has other arcs, all constant"));
        }
        target.setPosition(node.getPosition());
        if (node instanceof Place place) {
            ((Place) target).setInitial(place.getInitial());
        } else {
            for (EReference arcs : List.of(
                    NetPackage.Literals.TRANSITION__INPUTS,
                    NetPackage.Literals.TRANSITION__OUTPUTS,
                    NetPackage.Literals.TRANSITION__INHIBITORS)) {
                target.eSet(arcs, List.copyOf((List<?>) node.eGet(arcs)));
            }
            Models.within(target, Arc.class).forEach(arc -> arc.setPlace((Place) own.get(key(arc.getPlace()))));
        }
    }

    private static Map<String, Node> nodes(Model net) {
        Map<String, Node> nodes = new LinkedHashMap<>();
        Models.declared(net, Node.class).forEach(node -> nodes.put(key(node), node));
        return nodes;
    }

    private static String key(Node node) {
        return node.eClass().getName() + " " + ModelScript.tidy(node.getName());
    }

    private static Map<String, List<String>> structure(Model net) {
        return Models.declared(net, Node.class).stream()
                .collect(Collectors.toMap(PnmlReturn::key, PnmlReturn::signature));
    }

    /** The tokens of a place, or the arcs of a transition in any order. */
    private static List<String> signature(Node node) {
        return node instanceof Place place
                ? List.of(count(place.getInitial()))
                : Models.within(node, Arc.class).stream()
                        .map(arc -> arc.eContainingFeature().getName() + " " + count(arc.getMultiplicity()) + " "
                                + arc.getPlace().getName())
                        .sorted()
                        .toList();
    }

    private static String count(Expression number) {
        return number instanceof IntegerLiteral literal ? String.valueOf(literal.getValue()) : "";
    }
}
