package org.sojourn.control;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Subject;

/**
 * The state of a controlled model while time passes, by the slots and variants of its program.
 *
 * @param tokens the values of the tokens in each coloured place
 * @param running the variants whose delays run, or that wait for an input
 * @param fired the variants that have fired since the last snapshot
 * @param awaited the input signals that would fire something now
 * @param values of the state inputs and outputs, by name
 */
public record Snapshot(
        double time,
        Program program,
        long[] state,
        Map<Subject, List<String>> tokens,
        List<Integer> running,
        List<Integer> fired,
        Set<String> awaited,
        Map<String, String> values) {}
