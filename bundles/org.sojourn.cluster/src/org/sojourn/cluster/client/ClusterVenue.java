package org.sojourn.cluster.client;

import java.util.List;
import java.util.Optional;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.message.Parcel;
import org.sojourn.cluster.message.Task;
import org.sojourn.cluster.node.Settings;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.run.Document;
import org.sojourn.run.Points;
import org.sojourn.run.Request;
import org.sojourn.run.Venue;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.simulation.Simulate;
import org.sojourn.solver.timewarp.TimeWarp;

/** Sends the work of one request to a cluster. Only the leading of it, and the statistics, stay here. */
public final class ClusterVenue implements Venue {
    private final Settings settings;
    private final Document document;
    private final Request request;
    private final Monitor monitor;
    private Optional<Connection> connection = Optional.empty();

    public ClusterVenue(Settings settings, Document document, Request request, Monitor monitor) {
        this.settings = settings;
        this.document = document;
        this.request = request;
        this.monitor = monitor;
    }

    private Connection connected() {
        if (connection.isEmpty()) {
            Message.Open open = new Message.Open(Parcel.of(document, request.model()), Task.of(request));
            connection = Optional.of(new Connection(settings, open));
            connection.get().start(monitor);
        }
        return connection.get();
    }

    @Override
    public Analysis analysis(Request simulation) {
        Connection workers = connected();
        Task task = Task.of(simulation);
        return new Simulate(
                stop -> new RemoteCrew(workers, task, stop), new TimeWarp(new RemoteTransport(workers, task, monitor)));
    }

    @Override
    public PointEvaluator evaluator(Points points, int threads) {
        return new RemoteEvaluator(connected(), this, points);
    }

    @Override
    public List<Diagnostic> incidents() {
        return connection.map(Connection::incidents).orElse(List.of());
    }

    @Override
    public void close() {
        connection.ifPresent(Connection::close);
    }
}
