package org.sojourn.exchange.uml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.Send;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.StatechartFactory;
import org.sojourn.model.statechart.Update;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Reads what is written on states and transitions. Whatever means nothing here gets a warning that says what to add. */
final class Inscriptions {
    private static final String NAME = "(`[^`]+`|[\\p{L}_][\\p{L}\\p{N}_]*)";
    private static final Pattern SEND = Pattern.compile("(?:(?:send|raise)\\s*[\\s(]|\\^)\\s*" + NAME + "[\\s()]*");
    private static final Pattern STEP = Pattern.compile(NAME + "\\s*(?:([+-])\\2|([+-])=(.+))", Pattern.DOTALL);
    private static final Pattern ASSIGNMENT = Pattern.compile(NAME + "\\s*:?=(?!=)(.+)", Pattern.DOTALL);
    private static final Pattern MEASURE =
            Pattern.compile("^\\s*measure\\s+" + NAME + "\\s*=(.+?);?\\s*$", Pattern.MULTILINE);

    private interface Reading {
        Expression read(TimeValues values, String text) throws Unreadable;
    }

    private final UmlIndex index;
    private final Tags tags;
    private final ChartScope scope;

    Inscriptions(UmlIndex index, Tags tags, ChartScope scope) {
        this.index = index;
        this.tags = tags;
        this.scope = scope;
    }

    Optional<Expression> duration(List<XmlElement> elements, Object owner) {
        return tags.take(Tags.DURATION, elements).flatMap(tag -> read(tag, owner, TimeValues::duration));
    }

    Optional<Expression> probability(List<XmlElement> elements, Object owner) {
        return tags.take(Tags.PROBABILITY, elements).flatMap(tag -> read(tag, owner, TimeValues::number));
    }

    private Optional<Expression> read(Tags.Tag tag, Object owner, Reading reading) {
        String what = "'" + tag + "' on " + owner;
        try {
            return Optional.of(reading.read(
                    new TimeValues(scope, remark -> scope.warn(tag.location(), what + " " + remark)), tag.value()));
        } catch (Unreadable e) {
            scope.warn(tag.location(), what + " is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** The signal of a trigger, with the rate at which it comes if the file gives one. */
    Signal signal(XmlElement trigger) {
        Optional<XmlElement> event = index.target(trigger, "event");
        List<XmlElement> names = Stream.of(
                        event.flatMap(each -> index.target(each, "signal").or(() -> index.target(each, "operation"))),
                        event,
                        Optional.of(trigger))
                .flatMap(Optional::stream)
                .toList();
        return signal(names);
    }

    private Signal signal(List<XmlElement> names) {
        String name = names.stream()
                .flatMap(each -> UmlIndex.name(each).stream())
                .findFirst()
                .orElse("line " + names.get(0).location().line());
        Signal signal = scope.signal(name, names.get(0).location());
        if (signal.getInterval() == null) {
            Subject subject = Subject.of(signal);
            duration(names, subject)
                    .or(() -> tags.take(Tags.ARRIVALS, names).flatMap(tag -> read(tag, subject, TimeValues::interval)))
                    .ifPresent(signal::setInterval);
        }
        return signal;
    }

    /** A time event that cannot be read becomes a signal that nothing sends, so that the transition stays. */
    void timeout(ChartTransition transition, XmlElement trigger, XmlElement event) {
        Subject subject = Subject.of(transition);
        Optional<Expression> time = duration(List.of(event, trigger), subject)
                .or(() -> event.child("when")
                        .flatMap(UmlIndex::value)
                        .map(text -> new Tags.Tag("when", text.replaceFirst("^after\\b", ""), event.location()))
                        .flatMap(tag -> read(tag, subject, TimeValues::duration)));
        if (time.isEmpty()) {
            scope.warn(
                    event.location(),
                    "the time event of " + subject + " has no time, and becomes a signal; give it a 'when'");
            transition.getTriggers().add(signal(trigger));
        } else if (!event.attribute("isRelative").orElse("").equals("true")) {
            scope.warn(
                    event.location(),
                    "the time event of " + subject
                            + " is absolute, but is counted from the entry of the state; set isRelative if that is meant");
        }
        time.ifPresent(transition::setTimeout);
    }

    /** Adds a condition to a transition's guard. Precondition: its weight has been read. */
    void guard(ChartTransition transition, XmlElement specification) {
        String text = UmlIndex.value(specification)
                .orElse("")
                .replaceAll("(?s)^\\[(.*)]$", "$1")
                .strip();
        if (text.equalsIgnoreCase("else")) {
            transition.setOtherwise(true);
            return;
        }
        Expression guard;
        try {
            guard = FormulaReader.read(text, scope);
        } catch (Unreadable e) {
            String problem = "the guard [" + text + "] of " + Subject.of(transition) + " is opaque (" + e.getMessage()
                    + "), so ";
            if (transition.getWeight() != null) {
                scope.warn(specification.location(), problem + "its probability alone decides");
                return;
            }
            SymbolReference standIn = scope.standIn(text);
            scope.warn(
                    specification.location(),
                    problem + "the parameter '" + standIn.getSymbol().getName()
                            + "' stands for it, and is true; write a"
                            + " condition on attributes, or give the transition a probability with PAprob");
            guard = standIn;
        }
        transition.setGuard(
                transition.getGuard() == null
                        ? guard
                        : Expressions.binary(transition.getGuard(), BinaryOperator.AND, guard));
    }

    /** What an entry, do or exit behaviour does; empty if that is nothing. */
    Optional<Behaviour> behaviour(Optional<XmlElement> element, List<XmlElement> annotated, String owner) {
        Behaviour behaviour = StatechartFactory.eINSTANCE.createBehaviour();
        duration(Stream.concat(element.stream(), annotated.stream()).toList(), owner)
                .ifPresent(behaviour::setDuration);
        element.ifPresent(own -> behaviour.getEffects().addAll(effects(own, owner, behaviour.getDuration() != null)));
        return Optional.of(behaviour).filter(each -> !each.eContents().isEmpty());
    }

    /** @param timed whether the behaviour has a duration, which is all that many need */
    List<ChartEffect> effects(XmlElement behaviour, String owner, boolean timed) {
        List<ChartEffect> effects = new ArrayList<>();
        List<String> opaque = new ArrayList<>();
        for (XmlElement node : UmlIndex.children(behaviour, "node")) {
            if (UmlIndex.type(node).matches("(Send|Broadcast)SignalAction")
                    && index.target(node, "signal").isPresent()) {
                effects.add(send(signal(index.targets(node, "signal"))));
            } else if (!UmlIndex.type(node).matches("InitialNode|.*FinalNode")) {
                opaque.add(UmlIndex.name(node).orElse(UmlIndex.type(node)));
            }
        }
        for (String statement : Tuples.split(UmlIndex.text(behaviour, "body").orElse(""), ";,\n")) {
            try {
                if (!statement.isEmpty()) {
                    effects.add(statement(statement, behaviour.location()));
                }
            } catch (Unreadable e) {
                opaque.add("'" + statement + "' (" + e.getMessage() + ")");
            }
        }
        if (!opaque.isEmpty()) {
            scope.warn(
                    behaviour.location(),
                    "in " + owner + ", this has no effect here: " + Wording.list(opaque)
                            + "; only 'name := value' and 'send Signal' do");
        } else if (effects.isEmpty() && !timed) {
            scope.warn(
                    behaviour.location(),
                    owner + " takes no time and has no effect; give it «RTdelay» with RTduration");
        }
        return effects;
    }

    private ChartEffect statement(String text, Location location) throws Unreadable {
        Matcher send = SEND.matcher(text);
        if (send.matches()) {
            String name = send.group(1).replace("`", "");
            return send(index.all().stream()
                    .filter(element -> UmlIndex.type(element).equals("Signal")
                            && UmlIndex.name(element).equals(Optional.of(name)))
                    .findFirst()
                    .map(declared -> signal(List.of(declared)))
                    .orElseGet(() -> scope.signal(name, location)));
        }
        Matcher step = STEP.matcher(text);
        Matcher assignment = ASSIGNMENT.matcher(
                !step.matches()
                        ? text
                        : step.group(1) + " := " + step.group(1)
                                + (step.group(2) == null
                                        ? step.group(3) + "(" + step.group(4) + ")"
                                        : step.group(2) + "1"));
        if (!assignment.matches()) {
            throw new Unreadable("it is opaque");
        }
        Update update = StatechartFactory.eINSTANCE.createUpdate();
        update.setVariable(scope.variable(assignment.group(1).replace("`", "")));
        update.setValue(FormulaReader.read(assignment.group(2), scope));
        return update;
    }

    private static Send send(Signal signal) {
        Send send = StatechartFactory.eINSTANCE.createSend();
        send.setSignal(signal);
        return send;
    }

    /** Lines of the form {@code measure name = ...} in the comments on a machine. */
    void measures(XmlElement machine) {
        List<MatchResult> lines = tags.comments(machine).stream()
                .flatMap(body -> MEASURE.matcher(body).results())
                .toList();
        lines.forEach(line -> scope.measure(line.group(1).replace("`", "")));
        for (MatchResult line : lines) {
            try {
                scope.measure(line.group(1).replace("`", "")).setValue(FormulaReader.read(line.group(2), scope));
            } catch (Unreadable e) {
                throw machine.error("the comment '" + line.group().strip() + "' cannot be read: " + e.getMessage());
            }
        }
    }
}
