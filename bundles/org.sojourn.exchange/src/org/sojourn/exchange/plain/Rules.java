package org.sojourn.exchange.plain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.plain.Rule.Pace;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * Says one transition as {@link Rule}s. Capacities become guards. Probabilistic arcs become a rule for each outcome,
 * with its share of the rate or the weight, so no state is added.
 */
final class Rules {
    private static final Phrase UNLIMITED = Phrase.number(1_000_000_000);

    /** @param possible the conditions under which its chance is above 0 */
    private record Ending(Map<Place, Phrase> outputs, Phrase chance, List<Phrase> possible) {}

    private final Transition transition;
    private final Phrasing constants;
    private final Map<Place, Phrase> inputs;
    private final Map<Place, Phrase> inhibitors = new LinkedHashMap<>();
    private final List<Phrase> guard = new ArrayList<>();

    private Rules(Transition transition, Phrasing constants) {
        this.transition = transition;
        this.constants = constants;
        inputs = summed(Map.of(), transition.getInputs());
    }

    static List<Rule> of(Transition transition, Phrasing constants) {
        return Unfit.in(Subject.of(transition), () -> new Rules(transition, constants).rules());
    }

    private List<Rule> rules() {
        Optional<Phrase> rate = Optional.ofNullable(transition.getDelay()).flatMap(Rules::rate);
        Pace pace = transition.getDelay() == null ? Pace.IMMEDIATE : rate.isPresent() ? Pace.EXPONENTIAL : Pace.CLOCKED;
        Optional<Phrase> servers = transition.getServers() instanceof InfiniteLiteral
                ? Optional.empty()
                : Optional.of(Phrasing.numberOrOne(transition.getServers()));
        List<Ending> endings = endings();
        refuseUnfit(pace, servers, endings.size());
        Phrase intensity = rate.orElse(
                        pace == Pace.IMMEDIATE ? Phrasing.numberOrOne(transition.getWeight()) : Phrase.ONE)
                .times(Phrasing.numberOrOne(transition.getSpeed()));
        Optional.ofNullable(transition.getGuard()).map(Phrasing::of).ifPresent(guard::add);
        transition.getInhibitors().forEach(arc -> inhibit(arc.getPlace(), Phrasing.numberOrOne(arc.getMultiplicity())));
        Stream.concat(Stream.of(intensity), servers.stream())
                .flatMap(this::positive)
                .forEach(guard::add);
        endings.forEach(this::makeRoom);
        List<Rule> rules = new ArrayList<>();
        for (Ending ending : endings) {
            rules.add(new Rule(
                    transition,
                    endings.size() == 1 ? 0 : rules.size() + 1,
                    pace,
                    intensity.times(ending.chance()),
                    servers,
                    busy(servers),
                    inputs,
                    ending.outputs(),
                    inhibitors,
                    Stream.concat(guard.stream(), ending.possible().stream())
                            .distinct()
                            .toList()));
        }
        return rules;
    }

    private void refuseUnfit(Pace pace, Optional<Phrase> servers, int endings) {
        if (pace != Pace.IMMEDIATE
                && (transition.getInterruption() == MemoryPolicy.REPEAT
                        || transition.getChange() == MemoryPolicy.REPEAT)) {
            throw new Unfit("the format cannot repeat a delay");
        }
        Map<String, Boolean> beyond = Map.of(
                "several servers",
                !servers.equals(Optional.of(Phrase.ONE)),
                "probabilistic arcs",
                endings > 1,
                "a speed",
                transition.getSpeed() != null,
                "a priority or a weight",
                transition.getPriority() != null || transition.getWeight() != null,
                "'change restart'",
                transition.isSetChange() && transition.getChange() == MemoryPolicy.RESTART);
        List<String> found =
                beyond.keySet().stream().filter(beyond::get).sorted().toList();
        if (pace == Pace.CLOCKED && !found.isEmpty()) {
            throw new Unfit("the format does not allow " + Wording.list(found) + " where the delay is not exponential");
        }
    }

    private static Optional<Phrase> rate(Expression delay) {
        return PlainNet.arguments(delay, DistributionKind.EXPONENTIAL)
                .map(given -> given.containsKey("rate")
                        ? Phrasing.number(given.get("rate"))
                        : Phrase.operation("/", Phrase.ONE, Phrasing.number(given.get("mean"))))
                .or(() -> PlainNet.arguments(delay, DistributionKind.PERCENTILE).map(given -> {
                    Phrase rest = Phrase.operation("-", Phrase.number(100), Phrasing.number(given.get("percent")));
                    return Phrase.operation(
                            "/",
                            Phrase.call("ln", Phrase.operation("/", Phrase.number(100), rest)),
                            Phrasing.number(given.get("time")));
                }));
    }

    private List<Ending> endings() {
        List<Ending> endings = List.of(
                new Ending(summed(Map.of(), Models.ofKind(transition.getOutputs(), Arc.class)), Phrase.ONE, List.of()));
        for (Choice choice : Models.ofKind(transition.getOutputs(), Choice.class)) {
            Phrase total = Phrase.join(
                            "+",
                            choice.getBranches().stream()
                                    .map(each -> Phrasing.numberOrOne(each.getWeight()))
                                    .toList())
                    .orElseThrow();
            endings = endings.stream()
                    .flatMap(ending -> choice.getBranches().stream().map(branch -> {
                        Phrase weight = Phrasing.numberOrOne(branch.getWeight());
                        return new Ending(
                                summed(ending.outputs(), branch.getArcs()),
                                ending.chance().times(Phrase.operation("/", weight, total)),
                                Stream.concat(ending.possible().stream(), positive(weight))
                                        .toList());
                    }))
                    .toList();
        }
        return endings;
    }

    private void makeRoom(Ending ending) {
        ending.outputs().forEach((place, put) -> {
            Phrase taken = inputs.getOrDefault(place, Phrase.ZERO);
            Phrase gain = taken.equals(Phrase.ZERO) ? put : Phrase.operation("-", put, taken);
            if (place.getCapacity() == null
                    || !gain.contains(Form.NAME) && constants.value(gain).orElse(1) <= 0) {
                return;
            }
            Phrase capacity = Phrasing.number(place.getCapacity());
            if (gain.equals(Phrase.ONE) && ending.possible().isEmpty() && isPositive(capacity)) {
                inhibit(place, capacity);
            } else {
                Phrase fits =
                        Phrase.operation("<=", Phrase.operation("+", Phrase.count(place.getName()), gain), capacity);
                guard.add(Phrase.join("&&", ending.possible())
                        .map(possible -> Phrase.operation("||", Phrase.operation("!", possible), fits))
                        .orElse(fits));
            }
        });
    }

    private void inhibit(Place place, Phrase limit) {
        Phrase below = Phrase.operation("<", Phrase.count(place.getName()), limit);
        if (!isPositive(limit)) {
            guard.add(Phrase.operation("||", Phrase.operation("==", limit, Phrase.ZERO), below));
        } else if (!inhibitors.computeIfAbsent(place, key -> limit).equals(limit)) {
            guard.add(below);
        }
    }

    /** An arc of multiplicity 0 sets no limit, and infinitely many servers with no limit are one. */
    private Phrase busy(Optional<Phrase> servers) {
        if (servers.equals(Optional.of(Phrase.ONE))) {
            return Phrase.ONE;
        }
        List<Phrase> limits = new ArrayList<>(servers.stream().toList());
        inputs.forEach((place, taken) -> {
            Phrase tokens = Phrase.count(place.getName());
            limits.add(
                    isPositive(taken)
                            ? Phrasing.quotient(tokens, taken)
                            : Phrase.operation(
                                    "?",
                                    Phrase.operation("==", taken, Phrase.ZERO),
                                    UNLIMITED,
                                    Phrasing.quotient(tokens, Phrase.call("max", Phrase.ONE, taken))));
        });
        Phrase least =
                limits.stream().reduce((a, b) -> Phrase.call("min", a, b)).orElse(Phrase.ONE);
        return servers.isPresent()
                        || inputs.isEmpty()
                        || inputs.values().stream().anyMatch(this::isPositive)
                ? least
                : Phrase.operation("?", Phrase.operation("==", least, UNLIMITED), Phrase.ONE, least);
    }

    /** The condition that a number is above 0, unless it is so always. */
    private Stream<Phrase> positive(Phrase number) {
        return isPositive(number) ? Stream.empty() : Stream.of(Phrase.operation(">", number, Phrase.ZERO));
    }

    private boolean isPositive(Phrase number) {
        return constants.value(number).orElse(0) > 0;
    }

    private static Map<Place, Phrase> summed(Map<Place, Phrase> earlier, List<Arc> arcs) {
        Map<Place, Phrase> sums = new LinkedHashMap<>(earlier);
        for (Arc arc : arcs) {
            Phrase multiplicity = Phrasing.numberOrOne(arc.getMultiplicity());
            if (!multiplicity.equals(Phrase.ZERO)) {
                sums.merge(arc.getPlace(), multiplicity, (a, b) -> Phrase.operation("+", a, b));
            }
        }
        return sums;
    }
}
