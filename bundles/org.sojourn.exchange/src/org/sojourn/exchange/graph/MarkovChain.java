package org.sojourn.exchange.graph;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;

/**
 * The tangible states of a model and the rates between them, for the writers that list them.
 *
 * @param states the values of the variables in each
 * @param rows for each state, the rates to the others
 * @param start the probabilities of the states at time 0
 * @param throughputs for some transitions, how often they fire per unit of time in each state
 */
public record MarkovChain(
        List<String> variables,
        int size,
        IntFunction<List<Object>> states,
        IntFunction<SortedMap<Integer, Double>> rows,
        Map<Integer, Double> start,
        Map<String, double[]> throughputs) {}
