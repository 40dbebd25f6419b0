package org.sojourn.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.compile.ControlledProgram;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.InputSignal;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.OutputSignal;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.core.StateOutput;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Document;
import org.sojourn.run.Limits;
import org.sojourn.transform.Translation;

/** A model of any class, compiled for control: its program, and what joins that to the plant (Zimmermann 2008, Sect. 11.2). */
public final class ControlModel {
    /** A state input: the slot that holds it, and the variant that sets it from the incoming slot. */
    record Reading(Domain domain, int slot, int incoming, int setter) {
        /** @throws UsageException with the reason for the log, if the input has no value that fits */
        long bitsOf(Message input) {
            return domain.parse(
                    input.value().orElseThrow(() -> new UsageException("malformed: a state needs a value")),
                    "malformed: the value");
        }
    }

    /** A state output. */
    record Setting(Subject subject, Domain domain, Probe probe) {}

    final Sdes sdes;
    final ControlledProgram compiled;
    final Map<String, Reading> readings = new LinkedHashMap<>();
    final Map<String, Setting> settings = new LinkedHashMap<>();
    /** By input signal, the variants that wait for it. */
    final Map<String, List<Integer>> listeners = new LinkedHashMap<>();
    /** The output signals of the variants that have some. */
    final SortedMap<Integer, List<String>> sent = new TreeMap<>();
    /** What the model says to send on stopping. */
    final List<Message> lastOutputs = new ArrayList<>();

    private final Translation translation;

    private final Map<NamedElement, NamedElement> added = new HashMap<>();
    private final List<Channel> channels = new ArrayList<>();

    private ControlModel(Translation translation, Map<String, String> parameters) {
        this.translation = translation;
        sdes = translation.sdes();
        sdes.getDeclarations().removeIf(Measure.class::isInstance);
        Map<StateInput, StateInputs.Setter> setters = StateInputs.rewrite(sdes);
        setters.forEach((input, setter) -> Stream.of(setter.current(), setter.incoming(), setter.action())
                .forEach(part -> added.put(part, input)));
        Map<StateOutput, Measure> observed = new LinkedHashMap<>();
        Models.declared(sdes, StateOutput.class).forEach(output -> observed.put(output, observe(output)));
        compiled = ControlledProgram.compile(sdes, this::subject, parameters, List.copyOf(observed.values()));
        Iterator<Formula> formulas = program().measures().iterator();
        for (PlantChannel channel : Models.declared(sdes, PlantChannel.class)) {
            if (channel instanceof StateInput input) {
                add(input, setters.get(input));
            } else if (channel instanceof StateOutput output) {
                add(output, ((StateTerm) observed.get(output).getValue()).getOperand(), formulas.next());
            } else {
                add((PlantSignal) channel);
            }
        }
        IntStream.range(0, compiled.actions().size()).forEach(this::wire);
    }

    /**
     * @param settings new values of parameters, as the user typed them
     * @throws ModelException if the model cannot be compiled
     */
    public static ControlModel of(Document document, Model model, Map<String, String> settings) {
        return Limits.guard(
                Origin.of(model),
                () -> new ControlModel(
                        document.translate(document.flatten(model, settings).model(), List.of()), settings));
    }

    /** As a measure, a comparison of levels is followed between firings too. */
    private Measure observe(StateOutput output) {
        Measure measure = CoreFactory.eINSTANCE.createMeasure();
        measure.setValue(Expressions.term(StateTermKind.EXPECTATION, output.getValue()));
        sdes.getDeclarations().add(measure);
        added.put(measure, output);
        return measure;
    }

    /** How the user knows an element of the SDES. */
    Subject subject(NamedElement element) {
        return Subject.of(translation.source(added.getOrDefault(element, element)));
    }

    private void add(PlantSignal signal) {
        boolean input = signal instanceof InputSignal;
        channels.add(new Channel(
                signal.getName(), input ? Channel.Direction.INPUT : Channel.Direction.OUTPUT, Channel.Type.SIGNAL));
        if (input) {
            listeners.put(signal.getName(), new ArrayList<>());
        } else if (((OutputSignal) signal).isOnStop()) {
            lastOutputs.add(Message.signal(signal.getName()));
        }
    }

    private void add(StateInput input, StateInputs.Setter setter) {
        Term.Slot slot = slot(setter.current());
        Domain domain = new Domain(
                slot.kind(),
                input.getLower() == null ? Double.NEGATIVE_INFINITY : constant(input.getLower(), input),
                input.getUpper() == null ? Double.POSITIVE_INFINITY : constant(input.getUpper(), input));
        double initial =
                slot.kind().toDouble(program().variables().get(slot.index()).initial());
        if (initial < domain.lower() || initial > domain.upper()) {
            throw subject(input)
                    .error("the value of " + subject(input) + " is " + Wording.number(initial)
                            + ", which is outside its bounds");
        }
        readings.put(
                input.getName(),
                new Reading(
                        domain,
                        slot.index(),
                        slot(setter.incoming()).index(),
                        compiled.actions().indexOf(Optional.of(setter.action()))));
        channels.add(new Channel(input.getName(), Channel.Direction.INPUT, domain.type()));
    }

    private void add(StateOutput output, Expression value, Formula formula) {
        Domain domain = Domain.of(compiled.terms().apply(value).kind());
        Query query = program().queries().get(formula.queries().iterator().next());
        settings.put(
                output.getName(),
                new Setting(subject(output), domain, query.reward().rate()));
        channels.add(new Channel(output.getName(), Channel.Direction.OUTPUT, domain.type()));
        if (output.getStopValue() != null) {
            lastOutputs.add(Message.state(output.getName(), domain.text(constant(output.getStopValue(), output))));
        }
    }

    private Term.Slot slot(StateVariable variable) {
        return (Term.Slot) compiled.terms().apply(Expressions.read(variable));
    }

    private double constant(Expression value, PlantChannel owner) {
        if (compiled.terms().apply(value) instanceof Term.Constant constant && Double.isFinite(constant.value())) {
            return constant.value();
        }
        throw subject(owner).error("a value of " + subject(owner) + " is not a finite number");
    }

    private void wire(int variant) {
        compiled.actions()
                .get(variant)
                .filter(action -> !added.containsKey(action))
                .ifPresent(action -> {
                    names(action.getAwaits())
                            .forEach(signal -> listeners.get(signal).add(variant));
                    if (!action.getSends().isEmpty()) {
                        sent.put(variant, names(action.getSends()));
                    }
                });
    }

    static List<String> names(List<SignalUse> uses) {
        return uses.stream().map(use -> use.getSignal().getName()).distinct().toList();
    }

    /** Whether an element of the SDES is one that sets a state input or reads a state output. */
    boolean isAdded(NamedElement element) {
        return added.containsKey(element);
    }

    public Program program() {
        return compiled.program();
    }

    /** The inputs and outputs, in the order of their declarations. */
    public List<Channel> channels() {
        return Collections.unmodifiableList(channels);
    }

    Optional<Channel> channel(String name) {
        return channels.stream().filter(channel -> channel.name().equals(name)).findFirst();
    }
}
