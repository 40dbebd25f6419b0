import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.lang.check.ModelChecker;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.DeepStack;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;

/**
 * The CPU time of each step from a text to a program and a diagram, for a model and for one ten times its size. The
 * arguments are the smaller size, and the models or steps to keep to.
 */
public final class Growth {
    private static final Path FILE = Path.of("grown.sdes");
    private static final String DELAY = "after exponential(rate = 1)";
    private static final List<String> STEPS = List.of("read", "check", "translate", "compile", "layout");
    private static final double ENOUGH_MILLIS = 300;

    private Growth() {}

    /** In a pattern, $i is the number of a part, and $j that of the next in a ring. */
    private static String times(int size, String pattern) {
        return IntStream.range(0, size)
                .mapToObj(i -> pattern.replace("$i", "" + i).replace("$j", "" + (i + 1) % size))
                .collect(Collectors.joining("\n"));
    }

    private static String ring(int n) {
        return "net N {"
                + times(n, "param r$i = 1; place P$i = 1; transition t$i: P$i -> P$j after exponential(rate = r$i);")
                + "}";
    }

    private static String chart(int n) {
        return "statechart C { initial S0;" + times(n, "state S$i; transition S$i -> S$j " + DELAY + ";") + "}";
    }

    private static IntFunction<String> written(Conversion form, IntFunction<String> model) {
        return n -> form.write(Document.parse(model.apply(n), FILE), Optional.empty());
    }

    private static Map<String, IntFunction<String>> models() {
        Map<String, IntFunction<String>> models = new LinkedHashMap<>();
        models.put("net", Growth::ring);
        models.put("sum", n -> "net N {" + times(n, "place P$i;") + "measure all = E{" + times(n, "#P$i +") + " 0}; }");
        models.put(
                "shared",
                n -> "net N { place R = 1;" + times(n, "place P$i = 1; transition t$i: P$i, R -> P$j, R " + DELAY + ";")
                        + "}");
        models.put(
                "placed",
                n -> "net N {"
                        + times(
                                n,
                                "place P$i = 1 @($i00, 0); transition t$i: P$i -> P$j " + DELAY
                                        + " @($i50, 0); measure m$i = TP{t$i};")
                        + "}");
        models.put(
                "instances",
                n -> "module M { port In; port Out; transition t: In -> Out " + DELAY + "; } net N {"
                        + times(n, "place P$i = 1; instance m$i: M with In = P$i, Out = P$j;") + "}");
        models.put(
                "colored",
                n -> "colored net N {" + times(n, "place P$i: int = 1; transition t$i: P$i(x) -> P$j(x) " + DELAY + ";")
                        + "}");
        models.put(
                "fluid",
                n -> "fluid net N {"
                        + times(
                                n,
                                "fluid place L$i capacity 1; place P$i = 1; transition t$i: P$i -> P$j " + DELAY
                                        + "; flow f$i: -> L$i at 1 while t$i;")
                        + "}");
        models.put(
                "queueing",
                n -> "queueing network Q {" + times(n, "station S$i service exponential(mean = 1) customers 1 -> S$j;")
                        + "}");
        models.put("statechart", Growth::chart);
        models.put(
                "automaton",
                n -> "automaton A { initial S0;"
                        + times(n, "state S$i; event e$i " + DELAY + "; transition S$i -> S$j on e$i;") + "}");
        models.put(
                "sdes",
                n -> "sdes S {"
                        + times(
                                n,
                                "variable v$i: bool = true; action a$i " + DELAY
                                        + " when #v$i do v$i := false, v$j := true;")
                        + "}");
        models.put("xmi", written(Conversion.XMI, Growth::ring));
        models.put("pnml", written(Conversion.PNML, Growth::ring));
        models.put("timenet", written(Conversion.TIMENET, Growth::ring));
        models.put("greatspn", written(Conversion.PNPRO, Growth::ring));
        models.put("uml", written(Conversion.UML, Growth::chart));
        return models;
    }

    public static void main(String[] arguments) {
        int size = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        List<String> steps = chosen(STEPS, arguments);
        Map<String, IntFunction<String>> models = models();
        System.out.printf("CPU milliseconds at %d and %d parts, and their ratio%n", size, 10 * size);
        System.out.println(
                " ".repeat(11) + steps.stream().map("%22s"::formatted).collect(Collectors.joining()));
        for (String name : chosen(List.copyOf(models.keySet()), arguments)) {
            System.out.printf("%-11s%s%n", name, DeepStack.call(() -> row(models.get(name), size, steps)));
        }
    }

    private static List<String> chosen(List<String> all, String[] arguments) {
        List<String> named = all.stream().filter(List.of(arguments)::contains).toList();
        return named.isEmpty() ? all : named;
    }

    /** The large model goes first, so that the small one does not pay for the JVM's warming up. */
    private static String row(IntFunction<String> model, int size, List<String> steps) {
        Map<String, Supplier<?>> small = steps(model.apply(size));
        Map<String, Supplier<?>> large = steps(model.apply(10 * size));
        StringBuilder row = new StringBuilder();
        for (String step : steps) {
            small.get(step).get();
            double ofLarge = millis(large.get(step));
            double ofSmall = millis(small.get(step));
            row.append(String.format(Locale.ROOT, "%9.1f %7.0f %3.0fx", ofSmall, ofLarge, ofLarge / ofSmall));
        }
        return row.toString();
    }

    /** Reading includes checking, and compiling includes translating. */
    private static Map<String, Supplier<?>> steps(String text) {
        Document document = Document.parse(text, FILE);
        Model model = document.model(Optional.empty());
        return Map.of(
                "read", () -> Document.parse(text, FILE),
                "check", () -> ModelChecker.check(document.contents()),
                "translate", () -> document.translate(model, List.of()),
                "compile", () -> document.compile(model, Map.of(), Optional.empty()),
                "layout", () -> Diagram.of(Notation.of(document, model).graph(), Monitor.SILENT));
    }

    /** The least of up to three runs, by the time of this thread alone. */
    private static double millis(Supplier<?> step) {
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int run = 0; run < 3 && spent < ENOUGH_MILLIS; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            step.get();
            double taken = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
            least = Math.min(least, taken);
            spent += taken;
        }
        return least;
    }
}
