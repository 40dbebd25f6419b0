package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Main;
import org.sojourn.cluster.Build;
import org.sojourn.cluster.client.ClusterVenue;
import org.sojourn.cluster.node.Address;
import org.sojourn.cluster.node.Settings;
import org.sojourn.cluster.worker.Worker;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Document;
import org.sojourn.run.Request;
import org.sojourn.run.Venue;

/** With real workers on the loopback address. Two of them, which have joined each other, serve most of the tests. */
class ClusterTest {
    private static final String ENDLESS = "seed=1 events=1000000000000";

    private static Child first;
    private static Child second;
    private static String address;

    @BeforeAll
    static void startWorkers() {
        first = Child.worker();
        address = first.address();
        second = Child.worker("--cluster", address);
        second.address();
    }

    @AfterAll
    static void stopWorkers() {
        Stream.of(second, first).filter(Objects::nonNull).forEach(Child::close);
    }

    private static void awaitBoth(String text) {
        first.await(text);
        second.await(text);
    }

    @ParameterizedTest
    @CsvSource({
        "mm1k.sdes, simulate, MM1K, seed=1 events=200000",
        "tandem-overflow.sdes, simulate, TandemOverflow, seed=1 rare=overflow events=1500000",
        "workshop/line.sdes, sweep, Line, seed=1 vary=N=1..4 events=5000",
        "pallets.sdes, optimize, Pallets, seed=1 maximize=profit vary=P=2..5;A=1..2 analysis=simulate events=3000"
    })
    void oneSeedGivesTheSameResultAsOnThisMachine(String example, String analysis, String model, String options) {
        assertEquals(
                Runs.run(example, analysis, options), Runs.run(example, analysis, options + " cluster=" + address));
        awaitBoth("stopped working on " + model);
    }

    @Test
    void aFaultOfTheModelReadsAsOnThisMachine() {
        Document document = Document.parse("""
                net Faulty {
                  place A = 3;
                  transition down: A -> after exponential(rate = 1);
                  transition up: -> A after exponential(rate = 9 - 2 * #A);
                  measure mean = E{#A};
                }""", Path.of("nowhere/faulty.sdes"));
        List<List<Diagnostic>> errors = Stream.of("", " cluster=" + address)
                .map(where -> assertThrows(
                                ModelException.class,
                                () -> Runs.request("simulate", "seed=1 at=2" + where)
                                        .run(document, Monitor.SILENT))
                        .diagnostics())
                .toList();
        assertEquals(
                new Location("nowhere/faulty.sdes", 4, 3), errors.get(0).get(0).location());
        assertEquals(errors.get(0), errors.get(1));
    }

    @Test
    void aSweepSurvivesTheWorkerThatItCameInBy() {
        String options = "vary=lambda=0.5..1.5:0.1;K=2..5";
        try (Child third = Child.worker("--cluster", address)) {
            String entry = third.address();
            Report report = Runs.run("mm1k.sdes", "sweep", options + " cluster=" + entry, Runs.at(8, third::crash));
            Runs.assertSurvived(Runs.run("mm1k.sdes", "sweep", options), report, entry);
        }
    }

    /** The worker that joins is all that is left, so it must have repeated every run. */
    @Test
    @SuppressWarnings("resource") // The late worker is closed through its list.
    void aSimulationGoesOnWithAWorkerThatJoinsWhenItsOwnIsKilled() {
        String options = "seed=2 events=300000 distribution=all";
        List<Child> late = new ArrayList<>();
        try (Child early = Child.worker()) {
            String own = early.address();
            String other = Child.freeAddress();
            Report report =
                    Runs.run("mm1k.sdes", "simulate", options + " cluster=" + own + "," + other, Runs.at(20, () -> {
                        late.add(new Child(Main.class, "worker", "--threads", "2", "--listen", other));
                        late.get(0).address();
                        early.close();
                    }));
            Runs.assertSurvived(Runs.run("mm1k.sdes", "simulate", options), report, own);
            assertTrue(report.diagnostics().toString().contains("the run began without " + other));
            late.get(0).await("working on MM1K");
        } finally {
            late.forEach(Child::close);
        }
    }

    /** Two of the workers write to each other directly, and to the third by way of the client. */
    @Test
    void timeWarpGivesTheSameEstimatesOnWorkersOfWhichOneIsKilled() {
        String options = "seed=1 method=time-warp events=30000";
        try (Child third = Child.worker()) {
            String apart = third.address();
            Report report = Runs.run(
                    "depots.sdes", "simulate", options + " cluster=" + address + "," + apart, Runs.at(6, third::close));
            assertEquals(Runs.run("depots.sdes", "simulate", options).estimates(), report.estimates());
            assertTrue(
                    report.diagnostics().toString().contains("the worker at " + apart + " was lost"), report::toString);
            awaitBoth("stopped working on Depots");
        }
    }

    /** Neither point would ever end. */
    @Test
    void cancellingStopsTheWork(@TempDir Path folder) {
        CompletableFuture<Void> begun = CompletableFuture.runAsync(() -> awaitBoth("working on Kanban"));
        String options = ENDLESS + " vary=N=1..2 journal=" + folder.resolve("journal") + " cluster=" + address;
        assertThrows(CancellationException.class, () -> Runs.run("kanban.sdes", "sweep", options, begun::isDone));
        begun.join();
        awaitBoth("stopped working on Kanban");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aClientOpensNoPortAndItsDeathStopsTheWork() {
        try (Child client = new Child(
                Main.class,
                "simulate",
                "../../examples/retry.sdes",
                "--events",
                "1000000000000",
                "--cluster",
                address)) {
            awaitBoth("working on Retry");
            assertEquals(List.of(), Sockets.open(client.processes()));
        }
        awaitBoth("stopped working on Retry");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aWorkerListensOnItsTwoPortsOfTheLoopbackAddressAndNowhereElse() {
        List<String> open = Sockets.open(first.processes());
        assertEquals(2, open.size(), open::toString);
        assertTrue(
                open.contains("tcp " + address)
                        && open.stream().allMatch(socket -> socket.startsWith("tcp 127.0.0.1:")),
                open::toString);
    }

    @Test
    void aJobOfAForeignClassIsRefused(@TempDir Path folder) {
        try (Child client = new Child(ForeignClient.class, address, folder.toString())) {
            String outcome = client.await("outcome: ");
            assertTrue(outcome.contains(ForeignClient.Job.class.getName() + " is disallowed"), outcome);
        }
    }

    @Test
    void anotherVersionIsRefusedAsAClientAndAsAWorker() {
        List<Address> peers = List.of(Address.parse(address));
        Request request = Runs.request("simulate", "seed=1");
        try (Venue venue = new ClusterVenue(
                new Settings(Optional.empty(), peers, Optional.empty(), 1, "older"),
                Runs.example("mm1k.sdes"),
                request,
                Monitor.SILENT)) {
            assertMismatch(assertThrows(ModelException.class, () -> venue.analysis(request)));
        }
        Settings worker =
                new Settings(Optional.of(Address.parse(Child.freeAddress())), peers, Optional.empty(), 1, "older");
        AtomicBoolean admitted = new AtomicBoolean();
        assertMismatch(assertThrows(
                ModelException.class, () -> Worker.serve(worker, admitted::get, line -> admitted.set(true))));
    }

    private static void assertMismatch(ModelException refusal) {
        assertTrue(
                refusal.getMessage()
                        .contains("runs another version of Sojourn (build " + Build.digest() + ", and this is older)"),
                refusal.getMessage());
    }

    @Test
    void anUnreachableClusterIsAnErrorThatNamesTheAddress() {
        String nobody = Child.freeAddress();
        String message = assertThrows(
                        ModelException.class, () -> Runs.run("mm1k.sdes", "simulate", "cluster=" + nobody))
                .getMessage();
        assertTrue(
                message.startsWith("error: cannot reach the cluster: " + nobody + ": no worker listens there"),
                message);
    }
}
