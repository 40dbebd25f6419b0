package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EnumRule;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Models;

/** Proposes what the grammar allows at an offset: names that are in scope, calls, declarations and keywords. */
public final class Completion {
    /** The features of the metamodels that take a distribution. */
    private static final Set<String> DELAYS = Set.of("delay", "interval", "duration", "timeout");

    /** These come after all other roles, in this order. */
    private static final List<Role> LAST = List.of(Role.STATE, Role.KEYWORD, Role.FUNCTION);

    private final Snapshot snapshot;
    private final Span span;
    private final List<Lexeme> before;
    private final Expectation expected;
    private final Map<String, Proposal> proposals = new LinkedHashMap<>();
    private final Set<String> templated = new HashSet<>();
    /** Distributions or the names of their arguments, which go first where they fit. */
    private final List<Proposal> distributions = new ArrayList<>();

    private Completion(Snapshot snapshot, Span span) {
        this.snapshot = snapshot;
        this.span = span;
        before = snapshot.codeBefore(span.start());
        expected = Expectation.at(snapshot, span.start());
    }

    /** The likeliest first. None inside a comment, a text or a number. */
    public static List<Proposal> at(Snapshot snapshot, int offset) {
        Optional<Lexeme> current = snapshot.lexemeAt(offset - 1);
        if (current.filter(lexeme -> !lexeme.isWord())
                        .flatMap(Highlight::roleOf)
                        .isPresent()
                || isBehindLineComment(snapshot, offset)) {
            return List.of();
        }
        int start =
                current.filter(Lexeme::isWord).map(word -> word.span().start()).orElse(offset);
        return DeepStack.call(() -> new Completion(snapshot, new Span(start, offset)).propose());
    }

    private static boolean isBehindLineComment(Snapshot snapshot, int offset) {
        int line = snapshot.lines().span(snapshot.lines().lineOf(offset)).start();
        return snapshot.lexemes().stream()
                .anyMatch(lexeme -> lexeme.text().startsWith("//")
                        && line <= lexeme.span().start()
                        && lexeme.span().start() < offset);
    }

    private List<Proposal> propose() {
        for (AbstractElement element : expected.next()) {
            if (element instanceof Keyword keyword && !Parsing.isPartOfName(keyword)) {
                keyword(keyword);
            } else if (element instanceof Assignment assignment) {
                assignment(assignment);
            }
        }
        proposals.keySet().removeAll(templated);
        String typed = span.in(snapshot.text());
        return Stream.concat(
                        distributions.stream(),
                        proposals.values().stream().sorted(Comparator.comparingInt(p -> LAST.indexOf(p.role()))))
                .filter(proposal -> proposal.completes(typed))
                .toList();
    }

    private void add(Snippet snippet, Role role, String description) {
        proposals.putIfAbsent(snippet.text(), new Proposal(span, snippet, role, description));
    }

    private boolean isInTerm() {
        long depth = 0;
        for (int i = before.size() - 1; i >= 0 && !before.get(i).text().equals(";") && depth <= 0; i--) {
            String text = before.get(i).text();
            if (before.get(i).isBlockBrace()) {
                break;
            }
            depth += text.equals("{") ? 1 : text.equals("}") ? -1 : 0;
        }
        return depth > 0;
    }

    /** Whether terms and other measures can be used here, and the state cannot. */
    private boolean combinesMeasures() {
        return expected.isInside(CorePackage.Literals.MEASURE) && !isInTerm();
    }

    private void keyword(Keyword keyword) {
        String word = keyword.getValue();
        AbstractRule rule = GrammarUtil.containingRule(keyword);
        String meaning = Glossary.meaning(word, rule).orElse("");
        List<String> templates =
                before.isEmpty() || before.get(before.size() - 1).endsStatement() || startsLine()
                        ? Templates.startingWith(keyword)
                        : List.of();
        if (word.equals("#") && Expectation.builds(keyword, ExpressionPackage.Literals.STATE_REFERENCE)) {
            if (!combinesMeasures()) {
                names(Models.within(keyword.eContainer(), CrossReference.class).get(0), word);
            }
        } else if (rule instanceof EnumRule && rule.getName().endsWith("TermKind")) {
            if (combinesMeasures() && hasSubject(rule)) {
                add(Snippet.of(word + "{${}}"), Role.KEYWORD, meaning);
            }
        } else if (word.equals("mean") && Expectation.builds(keyword, SdesPackage.Literals.FIRING_MEAN)) {
            if (combinesMeasures()) {
                add(Snippet.of("mean{${transition}: ${value}}"), Role.KEYWORD, meaning);
            }
        } else if (!templates.isEmpty()) {
            templated.add(word);
            templates.forEach(pattern -> add(Snippet.of(pattern), Role.KEYWORD, meaning));
        } else if (Character.isLetter(word.charAt(0))) {
            add(Snippet.plain(word), Role.KEYWORD, meaning);
        }
    }

    /** Whether the model has anything for such a term to observe; one on stations is no use in a net. */
    private boolean hasSubject(AbstractRule termKind) {
        return Models.ofKind(List.copyOf(expected.next()), Assignment.class).stream()
                .filter(kind -> kind.getTerminal() instanceof RuleCall call && call.getRule() == termKind)
                .map(kind -> Models.within(kind.eContainer(), CrossReference.class))
                .anyMatch(references ->
                        references.isEmpty() || !inScope(references.get(0)).isEmpty());
    }

    private List<IEObjectDescription> inScope(CrossReference reference) {
        List<IEObjectDescription> found = new ArrayList<>();
        for (EObject context : contexts()) {
            Parsing.service(IScopeProvider.class)
                    .getScope(context, GrammarUtil.getReference(reference))
                    .getAllElements()
                    .forEach(found::add);
        }
        return found;
    }

    private boolean startsLine() {
        return snapshot.lines().lineOf(before.get(before.size() - 1).span().end())
                < snapshot.lines().lineOf(span.start());
    }

    private void names(CrossReference reference, String sign) {

        boolean measures = combinesMeasures();
        for (IEObjectDescription found : inScope(reference)) {
            if (found.getEObjectOrProxy() instanceof NamedElement element
                    && (measures || !(element instanceof Measure))) {
                Explanation declaration = Explanation.ofDeclaration(snapshot, span, element);
                add(
                        Snippet.plain(sign + Parsing.spell(found.getName().toString(), reference)),
                        Role.of(element),
                        (declaration.code() + "\n\n" + declaration.prose()).strip());
            }
        }
    }

    /** The readable declaration around the caret knows all the others, and the one being typed its own variables. */
    private List<EObject> contexts() {
        List<EObject> contexts = new ArrayList<>();
        Models.within(snapshot.file(), NamedElement.class).stream()
                .filter(element -> Snapshot.extent(element).touches(span.start()))
                .reduce((outer, inner) -> inner)
                .ifPresent(contexts::add);
        if (!before.isEmpty()) {
            before.get(before.size() - 1).owner().ifPresent(contexts::add);
        }
        return contexts;
    }

    private void assignment(Assignment assignment) {
        if (assignment.getTerminal() instanceof CrossReference reference) {
            names(reference, "");
        } else if (assignment.getFeature().equals("function")) {
            Stream.of(Builtin.values())
                    .forEach(function ->
                            add(Snippet.of(Templates.call(function)), Role.FUNCTION, function.description()));
            if (expected.isValueOf(DELAYS) && calledDistribution().isEmpty()) {
                for (DistributionKind kind : DistributionKind.values()) {
                    kind.signatures()
                            .forEach(signature -> distributions.add(new Proposal(
                                    span,
                                    Snippet.of(Templates.call(kind, signature)),
                                    Role.FUNCTION,
                                    kind.description())));
                }
            }
        } else if (assignment.getFeature().equals("name")
                && Expectation.builds(assignment, ExpressionPackage.Literals.ARGUMENT)) {
            calledDistribution().ifPresent(this::argumentNames);
        }
    }

    private void argumentNames(DistributionKind kind) {
        kind.signatures().stream()
                .flatMap(signature -> signature.slots().stream())
                .map(slot -> new Proposal(span, Snippet.plain(slot.name() + " = "), Role.ARGUMENT, kind.usage()))
                .distinct()
                .forEach(distributions::add);
    }

    /** The distribution whose parenthesis is the last that is still open. */
    private Optional<DistributionKind> calledDistribution() {
        int depth = 0;
        for (int i = before.size() - 1; i > 0 && !before.get(i).endsStatement(); i--) {
            String text = before.get(i).text();
            depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
            if (depth > 0) {
                return DistributionKind.named(before.get(i - 1).text());
            }
        }
        return Optional.empty();
    }
}
