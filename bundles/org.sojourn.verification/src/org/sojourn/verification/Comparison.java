package org.sojourn.verification;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** All the answers for one measure at one time. Precondition: there is one. */
record Comparison(List<Answer> answers) {
    /** Two answers that check each other. */
    record Pair(Answer first, Answer second) {
        double span() {
            return first.spanWith(second);
        }

        boolean sharesBasis() {
            return first.sharesBasisWith(second);
        }
    }

    /** By measure, and within a measure by time. */
    static List<Comparison> of(List<Trial> trials) {
        Map<List<Object>, List<Answer>> groups = new LinkedHashMap<>();
        trials.stream()
                .flatMap(trial -> trial.answers().stream())
                .forEach(answer -> groups.computeIfAbsent(
                                List.of(
                                        answer.estimate().name(),
                                        answer.estimate().time()),
                                key -> new ArrayList<>())
                        .add(answer));
        return groups.values().stream().map(Comparison::new).toList();
    }

    String measure() {
        return answers.get(0).estimate().name();
    }

    /** The firm answers that a firm one cannot be reconciled with. */
    List<Answer> opponents(Answer answer) {
        return answers.stream()
                .filter(other -> answer.isFirm() && other.isFirm() && answer.misses(other))
                .toList();
    }

    /** Those that contradict the most others; none if all agree. */
    List<Answer> outliers() {
        int most = answers.stream()
                .mapToInt(answer -> opponents(answer).size())
                .max()
                .orElse(0);
        return answers.stream()
                .filter(answer -> most > 0 && opponents(answer).size() == most)
                .toList();
    }

    /** Whether an answer that its own method has warned of misses another. That fails nothing, and confirms nothing. */
    boolean strays(Answer answer) {
        return !answer.isFirm() && !witnessesAgainst(answer).isEmpty();
    }

    /** Those that an answer misses, but for rough ones that a firm one shows to be off themselves. */
    List<Answer> witnessesAgainst(Answer answer) {
        return answers.stream()
                .filter(answer::misses)
                .filter(other ->
                        other.isFirm() || answers.stream().noneMatch(firm -> firm.isFirm() && firm.misses(other)))
                .toList();
    }

    /** The two that check each other best: within the tolerance if any are, and then on different bases if any are. */
    Optional<Pair> witnesses(double tolerance) {
        List<Answer> usable = usable();
        return IntStream.range(0, usable.size())
                .boxed()
                .flatMap(i -> usable.stream().skip(i + 1L).map(second -> new Pair(usable.get(i), second)))
                .filter(pair -> pair.first.checks(pair.second) && !Double.isNaN(pair.span()))
                .min(Comparator.comparing((Pair pair) -> pair.span() > tolerance)
                        .thenComparing(Pair::sharesBasis)
                        .thenComparingDouble(Pair::span));
    }

    boolean isConfirmed(double tolerance) {
        return outliers().isEmpty()
                && witnesses(tolerance).filter(pair -> pair.span() <= tolerance).isPresent();
    }

    /** The one with the least error, of the firm ones if there are any. */
    Answer best() {
        List<Answer> outliers = outliers();
        return answers.stream()
                .min(Comparator.comparing((Answer answer) ->
                                Double.isNaN(answer.estimate().value()))
                        .thenComparing(answer -> outliers.contains(answer) || strays(answer))
                        .thenComparing(
                                answer -> !answer.isFirm() || answer.method().basis() == Method.Basis.STRUCTURE)
                        .thenComparingDouble(Answer::error))
                .orElseThrow();
    }

    private List<Answer> usable() {
        return answers.stream()
                .filter(answer -> (answer.hasRange() || answer.unseen()) && !strays(answer))
                .toList();
    }
}
