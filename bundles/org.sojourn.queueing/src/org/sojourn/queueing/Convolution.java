package org.sojourn.queueing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.Subject;

/**
 * The distribution of the customers at each station, from the product form of Baskett, Chandy, Muntz and Palacios
 * 1975 by the convolution of Buzen 1973. All terms are positive and kept as logarithms, so several servers and large
 * populations, which unsettle mean value analysis, do no harm. Precondition: the open chain overloads no station.
 */
final class Convolution implements MeanValues {
    private static final double MOST_PRODUCTS = 3e9;
    private static final int LONGEST_SERIES = 20_000_000;

    /** A term this far below the largest, in its logarithm, is too small for a double. */
    private static final double UNDERFLOW = 700;

    /** And one this far below does not change a sum. */
    private static final double NEGLIGIBLE = 60;

    /**
     * @param probabilities of each number of customers
     * @param queued by chain, with the open one last
     */
    private record Marginal(double[] probabilities, double[] queued) {}

    private final Lattice lattice;
    private final Monitor monitor;
    private final List<Load> closed;
    private final List<double[]> factors = new ArrayList<>();
    private final List<double[]> before = new ArrayList<>();
    private final List<double[]> after = new ArrayList<>();
    private final Map<Load, Marginal> marginals = new HashMap<>();

    Convolution(List<Load> loads, Lattice lattice, Monitor monitor) throws NoProductForm {
        this.lattice = lattice;
        this.monitor = monitor;
        this.closed = loads.stream().filter(load -> !load.isOnlyOpen()).toList();
        if (lattice.pairs() * closed.size() > MOST_PRODUCTS) {
            throw new NoProductForm("it has too many customers for a convolution");
        }
        for (Load load : closed) {
            factors.add(factor(load));
        }
        double[] nothing = new double[lattice.size()];
        Arrays.fill(nothing, 1, nothing.length, Double.NEGATIVE_INFINITY);
        before.add(nothing);
        after.add(nothing);
        for (int i = 0; i < closed.size(); i++) {
            before.add(i == 0 ? factors.get(0) : convolve(before.get(i), factors.get(i)));
        }
        for (int i = closed.size() - 1; i > 0; i--) {
            after.add(0, convolve(after.get(0), factors.get(i)));
        }
    }

    /** The weights of 0, 1, 2... open customers beside so many closed ones, as logarithms relative to that of 0. */
    private static double[] series(Load load, int closedCustomers) throws NoProductForm {
        DoubleStream.Builder terms = DoubleStream.builder();
        double term = 0;
        double largest = 0;
        for (int open = 1; term > largest - UNDERFLOW; open++) {
            if (open > LONGEST_SERIES) {
                throw new NoProductForm(Subject.of(load.station()) + " is too close to overload for its distribution");
            }
            terms.add(term);
            double all = closedCustomers + (double) open;
            term += Math.log(all / open * load.open() / Math.min(all, load.servers()));
            largest = Math.max(largest, term);
        }
        return terms.build().toArray();
    }

    private static double logOfSum(double[] logarithms, int count) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            largest = Math.max(largest, logarithms[i]);
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            if (logarithms[i] > largest - NEGLIGIBLE) {
                sum += Math.exp(logarithms[i] - largest);
            }
        }
        return largest + Math.log(sum);
    }

    private double[] factor(Load load) throws NoProductForm {
        double[] byTotal = new double[lattice.customers(lattice.size() - 1) + 1];
        double orderings = 0;
        for (int total = 0; total < byTotal.length; total++) {
            orderings += total == 0 ? 0 : Math.log(total / Math.min(total, load.servers()));
            double[] series = series(load, total);
            byTotal[total] = orderings + logOfSum(series, series.length);
        }
        double[] factor = new double[lattice.size()];
        for (int index = 0; index < factor.length; index++) {
            factor[index] = byTotal[lattice.customers(index)];
            for (int chain = 0; chain < lattice.chains(); chain++) {
                int customers = lattice.customers(index, chain);
                if (customers > 0) {
                    factor[index] += customers * Math.log(load.demand(chain)) - Gamma.logGamma(customers + 1.0);
                }
            }
        }
        return factor;
    }

    private double[] convolve(double[] first, double[] second) {
        double[] result = new double[lattice.size()];
        double[] terms = new double[lattice.size()];
        for (int whole = 0; whole < result.length; whole++) {
            monitor.checkCancelled();
            int count = 0;
            int run = lattice.customers(whole, 0);
            for (int start = 0; start >= 0; start = lattice.nextWithin(start + run, whole)) {
                for (int part = start; part <= start + run; part++) {
                    terms[count++] = first[part] + second[whole - part];
                }
            }
            result[whole] = logOfSum(terms, count);
        }
        return result;
    }

    private double logNormaliser(int index) {
        return before.get(closed.size())[index];
    }

    /** The size of the logarithms, on which the rounding errors of all results depend. */
    double magnitude() {
        return factors.stream()
                .flatMapToDouble(DoubleStream::of)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    @Override
    public double throughput(int chain) {
        int full = lattice.size() - 1;
        return Math.exp(logNormaliser(full - lattice.stride(chain)) - logNormaliser(full));
    }

    @Override
    public double queued(Load load, int chain) throws NoProductForm {
        return load.isDelay() ? 0 : marginal(load).queued()[chain == Flows.OPEN ? lattice.chains() : chain];
    }

    /** The probability of each number of customers, up to where it underflows. */
    double[] distribution(Load load) throws NoProductForm {
        return marginal(load).probabilities();
    }

    private Marginal marginal(Load load) throws NoProductForm {
        if (!marginals.containsKey(load)) {
            marginals.put(load, withOpenCustomers(load, closedCustomers(load)));
        }
        return marginals.get(load);
    }

    /** For each number of closed customers: by chain, its share of them times the probability; last the probability. */
    private double[][] closedCustomers(Load load) {
        int chains = lattice.chains();
        int full = lattice.size() - 1;
        int position = closed.indexOf(load);
        double[][] sums = new double[position < 0 ? 1 : lattice.customers(full) + 1][chains + 1];
        if (position < 0) {
            sums[0][chains] = 1;
            return sums;
        }
        double[] others = convolve(before.get(position), after.get(position));
        for (int index = 0; index <= full; index++) {
            double probability = Math.exp(factors.get(position)[index] + others[full - index] - logNormaliser(full));
            double[] row = sums[lattice.customers(index)];
            row[chains] += probability;
            for (int chain = 0; chain < chains; chain++) {
                row[chain] += probability * lattice.customers(index, chain);
            }
        }
        return sums;
    }

    private Marginal withOpenCustomers(Load load, double[][] sums) throws NoProductForm {
        int chains = lattice.chains();
        double[] probabilities = new double[sums.length - 1 + series(load, sums.length - 1).length];
        double[] queued = new double[chains + 1];
        for (int total = 0; total < sums.length; total++) {
            double[] series = series(load, total);
            double normaliser = logOfSum(series, series.length);
            for (int open = 0; open < series.length && total + open < probabilities.length; open++) {
                double given = Math.exp(series[open] - normaliser);
                int all = total + open;
                probabilities[all] += sums[total][chains] * given;
                for (int chain = 0; all > load.servers() && chain <= chains; chain++) {
                    queued[chain] +=
                            sums[total][chain] * given * (chain == chains ? open : 1) * (all - load.servers()) / all;
                }
            }
        }
        return new Marginal(probabilities, queued);
    }
}
