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
import org.eclipse.emf.ecore.EReference;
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
import org.sojourn.lang.scoping.PathScopes;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.builtin.Aggregation;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.InputSignal;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.structure.Paths;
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
    private final TypedPath path;
    private final Map<String, Proposal> proposals = new LinkedHashMap<>();
    private final Set<String> templated = new HashSet<>();
    /** Distributions or the names of their arguments, which go first where they fit. */
    private final List<Proposal> distributions = new ArrayList<>();

    private Completion(Snapshot snapshot, Span span) {
        this.snapshot = snapshot;
        this.span = span;
        before = snapshot.codeBefore(span.start());
        expected = Expectation.at(snapshot, span.start());
        path = new TypedPath(before, contexts());
    }

    /** The likeliest first. None inside a comment, a number, or a text other than the name of an import. */
    public static List<Proposal> at(Snapshot snapshot, int offset) {
        Optional<Lexeme> current = snapshot.lexemeAt(offset - 1);
        if (current.filter(lexeme -> !lexeme.isWord())
                        .flatMap(Highlight::roleOf)
                        .isPresent()
                || isBehindLineComment(snapshot, offset)) {
            return ImportCompletion.at(snapshot, offset);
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
        Optional<List<NamedElement>> members = path.members();
        members.ifPresent(each -> each.forEach(member -> name(member, Names.spell(member.getName()), true)));
        for (AbstractElement element : members.isPresent() ? Set.<AbstractElement>of() : expected.next()) {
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
        if (word.equals("#") && Expectation.builds(keyword, ExpressionPackage.Literals.STATE_REFERENCE)) {
            if (!combinesMeasures()) {
                path.visible(ExpressionPackage.Literals.STATE_ELEMENT)
                        .forEach(each -> name(each, word + Names.spell(each.getName()), true));
                path.visible(NetPackage.Literals.SUBNET)
                        .forEach(each -> name(each, word + Names.spell(each.getName()), true));
            }
        } else if (rule instanceof EnumRule && rule.getName().endsWith("TermKind")) {
            if (combinesMeasures() && hasSubject(rule)) {
                add(Snippet.of(word + "{${}}"), Role.KEYWORD, meaning);
            }
        } else if (word.equals("mean") && Expectation.builds(keyword, SdesPackage.Literals.FIRING_MEAN)) {
            if (combinesMeasures()) {
                add(Snippet.of("mean{${transition}: ${value}}"), Role.KEYWORD, meaning);
            }
        } else if (word.equals("measure") && Expectation.builds(keyword, ExpressionPackage.Literals.SYMBOL_REFERENCE)) {
            if (combinesMeasures() && !path.visible(NetPackage.Literals.SUBNET).isEmpty()) {
                add(Snippet.of("measure{${}}"), Role.KEYWORD, meaning);
            }
        } else {
            word(keyword, meaning);
        }
    }

    private void word(Keyword keyword, String meaning) {
        String word = keyword.getValue();
        List<String> templates =
                before.isEmpty() || before.get(before.size() - 1).endsStatement() || startsLine()
                        ? Templates.startingWith(keyword)
                        : List.of();
        if (!templates.isEmpty()) {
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
                .anyMatch(references -> references.isEmpty()
                        || !inScope(references.get(0)).isEmpty()
                        || references.get(0).getType().getClassifier() == ExpressionPackage.Literals.EVENT_SOURCE
                                && !path.visible(NetPackage.Literals.SUBNET).isEmpty());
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

    private void names(CrossReference reference) {
        EReference feature = GrammarUtil.getReference(reference);
        if (feature == ExpressionPackage.Literals.PATH_STEP__TARGET) {
            // After a dot, only a path that leads somewhere has members.
            if (!before.get(before.size() - 1).text().equals(".")) {
                path.heads().forEach(each -> name(each, Names.spell(each.getName()), true));
            }
        } else if (feature == NetPackage.Literals.PARAMETER_SETTING__PARAMETER
                || feature == NetPackage.Literals.PORT_CONNECTION__PORT) {
            path.definition()
                    .ifPresent(model -> PathScopes.formals((Model) model, feature)
                            .forEach(each -> name(each, Names.spell(each.getName()) + " = ", false)));
        } else {
            declared(reference);
        }
    }

    /** @param picks whether an array needs an index here */
    private void name(NamedElement element, String spelt, boolean picks) {
        Explanation declaration = Explanation.ofDeclaration(snapshot, span, element);
        boolean indexed = picks && Paths.isArray(element);
        String text = spelt + (indexed ? "[0]" : "") + (element instanceof Subnet ? "." : "");
        add(
                new Snippet(
                        text,
                        indexed ? List.of(new Span(spelt.length() + 1, spelt.length() + 2)) : List.of(),
                        text.length()),
                Role.of(element),
                (declaration.code() + "\n\n" + declaration.prose()).strip());
    }

    private void declared(CrossReference reference) {
        boolean measures = combinesMeasures();
        for (IEObjectDescription found : inScope(reference)) {
            if (found.getEObjectOrProxy() instanceof NamedElement element
                    && (measures || !(element instanceof Measure))
                    && (reference.getType().getClassifier() != CorePackage.Literals.PLANT_SIGNAL || fitsClause(element))
                    && !(element instanceof Model
                            && snapshot.home(element).orElse(null) == snapshot
                            && Snapshot.extent(element).touches(span.start()))) {
                name(element, Parsing.spell(found.getName().toString(), reference), true);
            }
        }
    }

    /** Inputs follow {@code on}, and outputs {@code sends}. */
    private boolean fitsClause(NamedElement signal) {
        return before.stream()
                .map(Lexeme::text)
                .filter(Set.of("on", "sends")::contains)
                .reduce((earlier, later) -> later)
                .map(word -> word.equals("on") == signal instanceof InputSignal)
                .orElse(true);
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
            names(reference);
        } else if (assignment.getFeature().equals("function")
                && Expectation.builds(assignment, ExpressionPackage.Literals.AGGREGATE)) {
            if (!Models.within(snapshot.file(), ArrayIndex.class).isEmpty()) {
                Stream.of(Aggregation.values())
                        .forEach(kind -> add(Snippet.of(Templates.call(kind)), Role.FUNCTION, kind.description()));
            }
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
