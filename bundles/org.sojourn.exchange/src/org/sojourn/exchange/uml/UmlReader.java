package org.sojourn.exchange.uml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.Checked;

/** Reads the state machines of a UML 2 file, as Papyrus and Eclipse UML2 write it, in any version of the namespace. */
public final class UmlReader {
    private UmlReader() {}

    public static boolean recognises(XmlElement root) {
        return Stream.concat(Stream.of(root), root.children().stream())
                .anyMatch(element -> element.attributeNames().stream()
                        .filter(name -> name.startsWith("xmlns"))
                        .anyMatch(name -> element.attribute(name).orElseThrow().matches("(?i).*[/.]uml(\\d|/|$).*")));
    }

    /** One statechart for each machine that is not used as a submachine. They have yet to be checked. */
    public static Checked<ModelFile> read(XmlElement root) {
        UmlIndex index = new UmlIndex(root);
        Tags tags = new Tags(index);
        List<XmlElement> machines = index.all().stream()
                .filter(element ->
                        UmlIndex.type(element).matches("(Protocol)?StateMachine") && !UmlIndex.has(element, "href"))
                .toList();
        Set<XmlElement> used = index.all().stream()
                .flatMap(element -> index.targets(element, "submachine").stream())
                .collect(Collectors.toSet());
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        List<Diagnostic> diagnostics = new ArrayList<>();
        for (XmlElement machine : machines) {
            String name = ChartScope.free(
                    UmlIndex.name(machine).orElse("StateMachine"),
                    taken -> file.getModels().stream()
                            .anyMatch(model -> model.getName().equals(taken)));
            if (MachineReader.regionsOf(machine).isEmpty()) {
                diagnostics.add(Diagnostic.warning(
                        machine.location(), "the state machine '" + name + "' has no state, and is left out"));
            } else if (!used.contains(machine)) {
                ChartScope scope = new ChartScope(index, tags, machine, diagnostics);
                file.getModels().add(new MachineReader(index, tags, scope).read(machine, name));
            }
        }
        if (file.getModels().isEmpty()) {
            throw root.error("this UML file holds no state machine with states, other than submachines; other diagrams"
                    + " cannot be analysed");
        }
        machines.stream()
                .flatMap(machine -> tags.unused(machine).stream())
                .forEach(tag -> diagnostics.add(Diagnostic.warning(
                        tag.location(),
                        "'" + tag + "' is left out; a state, an activity, a transition and a signal take one duration"
                                + " each, and a transition a probability")));
        return new Checked<>(file, diagnostics.stream().distinct().toList());
    }
}
