package org.sojourn.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;

/** Says where in a text the elements of its models and their keywords stand. */
final class Parsed {
    private final Snapshot snapshot;
    private final List<Lexeme> lexemes;
    private final int[] starts;

    Parsed(Snapshot snapshot) {
        this.snapshot = snapshot;
        lexemes = snapshot.lexemes();
        starts = lexemes.stream().mapToInt(lexeme -> lexeme.span().start()).toArray();
    }

    /** The same file with another text. */
    Parsed with(String text) {
        return new Parsed(snapshot.withText(text));
    }

    Snapshot snapshot() {
        return snapshot;
    }

    ModelFile file() {
        return snapshot.file();
    }

    int size() {
        return lexemes.size();
    }

    String text(int index) {
        return index < 0 || index >= size() ? "" : lexemes.get(index).text();
    }

    boolean isComment(int index) {
        return index >= 0 && index < size() && lexemes.get(index).isComment();
    }

    /** The white space before a lexeme; for the index after the last, that at the end. */
    String gapBefore(int index) {
        return snapshot.text()
                .substring(
                        index == 0 ? 0 : lexemes.get(index - 1).span().end(),
                        index == size() ? snapshot.text().length() : starts[index]);
    }

    boolean startsLine(int index) {
        return gapBefore(index).contains("\n") || gapBefore(index).contains("\r");
    }

    /** The nearest lexeme that is no comment, in a direction of 1 or -1. */
    int step(int index, int direction) {
        int next = index + direction;
        while (isComment(next)) {
            next += direction;
        }
        return next;
    }

    Run run(Span span) {
        return new Run(indexFrom(span.start()), indexFrom(span.end()) - 1);
    }

    private int indexFrom(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found < 0 ? -found - 1 : found;
    }

    Run run(EObject element) {
        if (element instanceof Branch && element.eContainer() instanceof Choice choice) {
            // A branch may be empty, and then only the signs around it tell where it is.
            List<Integer> signs = new ArrayList<>(List.of(run(choice).first()));
            signs.addAll(keywords(choice, "|"));
            signs.add(run(choice).last());
            int index = choice.getBranches().indexOf(element);
            return new Run(signs.get(index) + 1, step(signs.get(index + 1), -1));
        }
        return run(Snapshot.extent(element));
    }

    /** Where the value of a feature is written. Precondition: it is. */
    Run run(EObject element, EStructuralFeature feature) {
        return run(Span.of(NodeModelUtils.findNodesForFeature(element, feature).get(0)));
    }

    /** Where a word stands as a keyword of the element itself, and not of one of its parts or as a name. */
    List<Integer> keywords(EObject element, String word) {
        return run(element)
                .indices()
                .filter(index -> text(index).equals(word) && isKeywordOf(element, index))
                .boxed()
                .toList();
    }

    Optional<Integer> keyword(EObject element, String word) {
        return keywords(element, word).stream().findFirst();
    }

    private boolean isKeywordOf(EObject element, int index) {
        Lexeme lexeme = lexemes.get(index);
        return (lexeme.isKeyword() || !lexeme.isWord()) && lexeme.owner().equals(Optional.of(element));
    }

    /** Whether a declaration is one of those that a word such as {@code state} lists. */
    boolean isListed(Declaration declaration) {
        return !Set.of(";", "}").contains(text(run(declaration).last()));
    }

    /** All of the statement that a declaration is, or is listed in. */
    Run statement(Declaration declaration) {
        Run run = run(declaration);
        if (!isListed(declaration)) {
            return run;
        }
        int first = run.first();
        int last = run.last();
        while (!lexemes.get(step(first, -1)).endsStatement()) {
            first = step(first, -1);
        }
        while (!text(last).equals(";")) {
            last++;
        }
        return new Run(first, last);
    }

    /** The last of the comments that end the line after a lexeme; without any, that lexeme. */
    int endOfLine(int index) {
        int last = index;
        while (isComment(last + 1) && !startsLine(last + 1)) {
            last++;
        }
        return last + 1 >= size() || startsLine(last + 1) ? last : index;
    }

    /** On one line, and without comments. */
    String code(Run run) {
        StringBuilder code = new StringBuilder();
        run.indices()
                .filter(index -> !isComment(index))
                .forEach(index -> code.append(gapBefore(index).isEmpty() && !isComment(index - 1) ? "" : " ")
                        .append(text(index)));
        return code.toString().strip();
    }

    String code(EObject element) {
        return code(run(element));
    }

    List<String> comments() {
        return lexemes.stream().filter(Lexeme::isComment).map(Lexeme::text).toList();
    }

    /** The first name of a stem and a number that nothing in the text has. */
    String freshName(String stem) {
        Set<String> taken =
                lexemes.stream().map(lexeme -> Names.read(lexeme.text())).collect(Collectors.toSet());
        return Stream.iterate(1, number -> number + 1)
                .map(number -> stem + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** The name of an element as a rule of the grammar has to be given it. */
    static String spell(NamedElement element, String rule) {
        return spell(element.getName(), rule);
    }

    static String spell(String name, String rule) {
        return Parsing.service(IValueConverterService.class).toString(name, rule);
    }

    static String spell(NamedElement element) {
        return Names.spell(element.getName());
    }
}
