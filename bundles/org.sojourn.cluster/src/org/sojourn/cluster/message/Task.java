package org.sojourn.cluster.message;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Option;
import org.sojourn.run.Analyses;
import org.sojourn.run.Request;

/** A {@link Request} that travels. It names no file and no cluster, so a worker writes nothing and calls nobody. */
public record Task(String analysis, Map<String, String> settings, List<String> measures, Map<String, String> options) {
    public Task {
        options = harmless(analysis, options);
    }

    public static Task of(Request request) {
        return new Task(request.analysis().name(), request.settings(), request.measures(), request.options());
    }

    public static Map<String, String> harmless(String analysis, Map<String, String> options) {
        Map<String, String> kept = new TreeMap<>(options);
        Analyses.named(analysis).options().stream()
                .filter(option -> option.placeholder().equals("FILE") || option == ClusterOptions.CLUSTER)
                .forEach(option -> kept.remove(option.name()));
        return kept;
    }

    public Request request(String model, int threads) {
        Map<String, String> all = new TreeMap<>(options);
        all.put(Option.THREADS.name(), Integer.toString(threads));
        return new Request(Analyses.named(analysis), Optional.of(model), settings, measures, all);
    }
}
