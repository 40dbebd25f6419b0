package org.sojourn.solver.fluid.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.fluid.grid.SiteGraph;

/**
 * The range between two landmarks of one level, solved without a grid. Markings in which the level stands still are
 * eliminated first. Precondition: speeds and rates are constant in it.
 */
final class Region {
    /** The width of the first layer, in mean distances between firings. */
    private static final double THIN = 0.25;

    private static final double UNREACHED = 1e-60;
    private static final int MOST_DOUBLINGS = 150;

    /** Earns a column of the graph at some rates by marking, times a power of the level. Time is the column -1. */
    private record Income(int column, int power, double[] rates) {}

    /** What happens from an entry until the level is out again. */
    record Visit(double time, double[] earned, List<Site.Step> exits) {}

    private final SiteGraph graph;
    private final double width;
    /** Those that rise, those that fall, and those that stand still. */
    private final List<Integer> sites;

    private final int moving;
    private final List<Site.Step> removals = new ArrayList<>();
    private final List<Income> incomes = new ArrayList<>();
    private final Layer layer;
    private final double[][] standing;

    /**
     * @param values for each site and observable, its polynomial
     * @param shaken whether to round differently: with a thinner first layer, and rising speeds that are off by some ulps
     * @throws ArithmeticException if the level can stay in it for ever
     */
    Region(SiteGraph graph, double width, Map<Integer, List<double[]>> values, boolean shaken) {
        this.graph = graph;
        this.width = width;
        sites = values.keySet().stream()
                .sorted(Comparator.comparingInt(site -> speed(site) > 0 ? 0 : speed(site) < 0 ? 1 : 2))
                .toList();
        moving = (int) sites.stream().filter(site -> speed(site) != 0).count();
        List<Map<Site.Step, Double>> firings = new ArrayList<>();
        double[][] impulses = new double[sites.size()][];
        for (int i = 0; i < sites.size(); i++) {
            impulses[i] = graph.sites().get(sites.get(i)).impulses().clone();
            firings.add(firings(graph.sites().get(sites.get(i)), impulses[i]));
        }
        firings.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .filter(step -> within(step) < 0)
                .forEach(removals::add);
        addIncomes(values, impulses);
        int exits = moving + removals.size();
        int columns = exits + incomes.size();
        double[][] rates = IntStream.range(0, sites.size())
                .mapToObj(i -> rates(i, firings.get(i), columns))
                .toArray(double[][]::new);
        standing = Arrays.copyOfRange(rates, moving, rates.length);
        if (!Matrices.absorb(standing, exits, columns)) {
            throw new ArithmeticException("the level stops for good");
        }
        layer = solve(Matrices.substitute(Arrays.copyOf(rates, moving), columns, standing), exits, shaken);
    }

    private double speed(int site) {
        return graph.sites().get(site).velocity()[0];
    }

    /** The position of a step's target, if the level stays where it is; else -1. */
    private int within(Site.Step step) {
        return step.face() == Site.Face.WITHIN ? sites.indexOf(step.target()) : -1;
    }

    private Map<Site.Step, Double> firings(Site site, double[] impulses) {
        Map<Site.Step, Double> rates = new LinkedHashMap<>();
        Stream.of(site.steps())
                .skip(site.flows())
                .forEach(step -> graph.follow(
                        step,
                        impulses,
                        end -> rates.merge(new Site.Step(end.target(), end.face(), 1), end.rate(), Double::sum)));
        return rates;
    }

    private void addIncomes(Map<Integer, List<double[]>> values, double[][] impulses) {
        incomes.add(new Income(
                -1, 0, DoubleStream.generate(() -> 1).limit(sites.size()).toArray()));
        for (int column = 0; column < graph.lattice().blurColumn(); column++) {
            int own = column;
            int degree = values.values().stream()
                    .mapToInt(each -> each.get(own).length - 1)
                    .max()
                    .orElseThrow();
            for (int power = 0; power <= degree; power++) {
                double[] rates = new double[sites.size()];
                for (int i = 0; i < rates.length; i++) {
                    rates[i] = Arrays.copyOf(values.get(sites.get(i)).get(column), degree + 1)[power]
                            + (power == 0 ? impulses[i][column] : 0);
                }
                // The lower powers of the same rates are carried along to move the layers, and count for no column.
                for (int lower = 0; lower <= power && DoubleStream.of(rates).anyMatch(rate -> rate != 0); lower++) {
                    incomes.add(new Income(lower == power ? column : -1, lower, rates));
                }
            }
        }
    }

    /** To the moving markings, the removals, the incomes, and last the standing markings. */
    private double[] rates(int from, Map<Site.Step, Double> firings, int columns) {
        double[] row = new double[columns + sites.size() - moving];
        firings.forEach((step, rate) -> {
            int to = within(step);
            row[to < 0 ? moving + removals.indexOf(step) : to < moving ? to : columns + to - moving] += rate;
        });
        IntStream.range(0, incomes.size()).forEach(i -> row[columns - incomes.size() + i] = incomes.get(i).rates[from]);
        return row;
    }

    private Layer solve(double[][] rates, int exits, boolean shaken) {
        double thinness = shaken ? THIN / 5 : THIN;
        double[][] slopes = new double[moving][];
        double steepest = 0;
        for (int i = 0; i < moving; i++) {
            double speed = speed(sites.get(i)) * (shaken && speed(sites.get(i)) > 0 ? 1 + 1e-15 : 1);
            rates[i][i] = 0;
            rates[i][i] = -Arrays.stream(rates[i], 0, exits).sum();
            slopes[i] = Arrays.stream(rates[i], 0, exits + incomes.size())
                    .map(rate -> -rate / speed)
                    .toArray();
            steepest = Math.max(steepest, Math.abs(slopes[i][i]));
        }
        Layer.Shape shape = new Layer.Shape(
                (int) sites.stream().filter(site -> speed(site) > 0).count(),
                moving,
                exits,
                IntStream.concat(
                                removals.stream().mapToInt(any -> 0),
                                incomes.stream().mapToInt(Income::power))
                        .toArray());
        boolean open = width == Double.POSITIVE_INFINITY;
        double thin = open ? thinness / (steepest > 0 ? steepest : 1) : width;
        while (thin * steepest > thinness) {
            thin /= 2;
        }
        Layer joined = Layer.thin(shape, thin, slopes);
        for (int doublings = 0; open ? joined.passing() > UNREACHED : joined.width() < width; doublings++) {
            if (doublings == MOST_DOUBLINGS) {
                throw new ArithmeticException("the level does not come back");
            }
            joined = joined.doubled();
        }
        return joined;
    }

    Visit visit(int site, Site.Face face) {
        double[] row = row(sites.indexOf(site), face);
        double[] earned = new double[graph.lattice().columns()];
        List<Site.Step> exits = new ArrayList<>();
        for (int i = 0; i < moving; i++) {
            Site leaving = graph.sites().get(sites.get(i));
            if (row[i] > 0 && leaving.flows() > 0) {
                graph.follow(new Site.Step(leaving.steps()[0].target(), Site.Face.WITHIN, row[i]), earned, exits::add);
            }
        }
        for (int i = 0; i < removals.size(); i++) {
            exits.add(new Site.Step(removals.get(i).target(), removals.get(i).face(), row[moving + i]));
        }
        int first = moving + removals.size();
        for (int i = 0; i < incomes.size(); i++) {
            if (incomes.get(i).column >= 0) {
                earned[incomes.get(i).column] += row[first + i];
            }
        }
        return new Visit(row[first], earned, exits);
    }

    private double[] row(int index, Site.Face face) {
        int first = moving + removals.size();
        double[] row = new double[first + incomes.size()];
        if (index >= moving) {
            double[] own = standing[index - moving];
            System.arraycopy(own, moving, row, moving, row.length - moving);
            IntStream.range(0, incomes.size())
                    .forEach(
                            i -> row[first + i] *= Math.pow(face == Site.Face.LOWER ? 0 : width, incomes.get(i).power));
            IntStream.range(0, moving).forEach(next -> Matrices.addTimes(row, own[next], row(next, face)));
        } else if (speed(sites.get(index)) > 0 == (face == Site.Face.LOWER)) {
            return layer.rows()[index];
        } else {
            row[index] = 1;
        }
        return row;
    }
}
