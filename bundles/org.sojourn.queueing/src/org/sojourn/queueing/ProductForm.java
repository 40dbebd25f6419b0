package org.sojourn.queueing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.compile.Evaluator;
import org.sojourn.engine.term.Ball;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.queueing.Discipline;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.queueing.Flows.Flow;

/**
 * Solves a queueing network in the long run without its state space, where it meets the conditions of Baskett, Chandy,
 * Muntz and Palacios 1975. Precondition: the network is valid, and holds its empirical data itself.
 */
public final class ProductForm {
    private static final double AIM = 1e-8;

    /** An error this small is that of a value that has underflowed to 0. */
    private static final double UNDERFLOW = 1e-200;

    /** Loads and means that differ by less are equal but for rounding. */
    private static final double ROUNDING = 1e-14;

    private final QueueingNetwork network;
    private final List<Station> stations;
    private final Traffic traffic;
    private final Evaluator evaluator;
    private final Flows flows;
    private final Map<Station, Load> loads = new LinkedHashMap<>();

    /**
     * Solves the traffic equations.
     *
     * @param settings new values of parameters, as the user typed them
     * @throws NoProductForm if the flows of customers depend on the state
     */
    public ProductForm(QueueingNetwork network, Map<String, String> settings) throws NoProductForm {
        this.network = network;
        this.stations = Models.declared(network, Station.class);
        this.traffic = new Traffic(network);
        this.evaluator = new Evaluator(network, stations, settings);
        this.flows = new Flows(network, traffic, evaluator);
        for (Station station : stations) {
            double servers = flows.constant(station.getServers(), "a number of servers");
            if (servers < 1) {
                throw Subject.of(station).error(Subject.of(station) + " needs at least one server");
            }
            loads.put(
                    station, Load.of(station, servers, flows.of(traffic.visits(station)), flows.populations().length));
        }
    }

    /** Whether all terms of the measures are averages, which an overloaded network lacks in the long run. */
    public static boolean areAverages(List<Measure> measures) {
        return measures.stream()
                .flatMap(measure -> Models.within(measure, Expression.class).stream())
                .allMatch(Observations::isAverage);
    }

    public Map<String, Object> parameters() {
        return evaluator.parameters();
    }

    /** An error for each station that gets more work than it can do. This holds with or without a product form. */
    public List<Diagnostic> overloads() {
        return loads.values().stream()
                .filter(load -> load.open() >= load.servers() * (1 - ROUNDING))
                .map(load -> Diagnostic.error(
                        Origin.of(load.station()),
                        Subject.of(load.station()) + " is overloaded: its customers bring work for "
                                + Wording.number(load.open(), 4) + " servers, and it has "
                                + Wording.number(load.servers())
                                + ", so its queue grows without bound; give it more servers, a faster service or a"
                                + " capacity, or ask for a time with --at"))
                .toList();
    }

    /**
     * Precondition: no station is overloaded.
     *
     * @param distributions by their names, the means of the expressions whose distributions are wanted
     */
    public Report solve(List<Measure> measures, Map<Subject, Measure> distributions, Monitor monitor)
            throws NoProductForm {
        for (Sender node : Models.declared(network, Sender.class)) {
            check(node, flows.of(traffic.visits(node)));
        }
        Equilibrium equilibrium = new Equilibrium(flows, traffic, loads, monitor);
        Observations observations = new Observations(evaluator, equilibrium, stations);
        List<Estimate> estimates = new ArrayList<>();
        List<Diagnostic> warnings = new ArrayList<>();
        for (Measure measure : measures) {
            Ball ball = observations.value(measure);
            boolean accurate =
                    ball.radius() <= AIM * Math.abs(ball.value()) + UNDERFLOW && Double.isFinite(ball.radius());
            estimates.add(new Estimate(
                    measure.getName(),
                    OptionalDouble.empty(),
                    ball.value(),
                    new Estimate.ErrorBound(ball.radius()),
                    accurate));
            if (!accurate) {
                warnings.add(Diagnostic.warning(
                        Origin.of(measure),
                        Subject.of(measure)
                                + (Double.isNaN(ball.value())
                                        ? " is undefined, as 0 / 0 is"
                                        : " may be off by " + Wording.number(ball.radius(), 2) + " through rounding")));
            }
        }
        DistributionTables tables = new DistributionTables(new double[0]);
        for (Map.Entry<Subject, Measure> wanted : distributions.entrySet()) {
            observations.tabulate(wanted.getKey(), wanted.getValue(), tables);
        }
        return new Report(equilibrium.method(), Map.of(), estimates, tables.tables(), warnings);
    }

    private void check(Sender node, List<Flow> through) throws NoProductForm {
        boolean exponential = through.stream().allMatch(Flow::exponential);
        if (!(node instanceof Station station)) {
            if (!exponential) {
                throw new NoProductForm("the arrivals of " + Subject.of(node) + " are not Poisson");
            }
        } else if (!isInsensitive(station)) {
            if (!exponential) {
                throw new NoProductForm("customers queue for a service that is not exponential at " + Subject.of(node));
            } else if (through.size() > 1 && station.getDiscipline() == Discipline.PRIORITY) {
                throw new NoProductForm(Subject.of(node) + " serves by priority");
            } else if (through.stream()
                    .anyMatch(flow -> Math.abs(flow.time() - through.get(0).time()) > ROUNDING * flow.time())) {
                throw new NoProductForm(
                        "the classes that queue at " + Subject.of(node) + " differ in their mean service");
            }
        }
    }

    /** Where each service starts on arrival, only its mean matters. */
    private boolean isInsensitive(Station station) {
        return loads.get(station).isDelay()
                || station.getDiscipline() == Discipline.PROCESSOR_SHARING
                || station.getDiscipline() == Discipline.LCFS && station.isPreemptive();
    }
}
