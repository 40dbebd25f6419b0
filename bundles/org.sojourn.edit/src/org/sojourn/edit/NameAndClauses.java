package org.sojourn.edit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.service.Renaming;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Node;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.UsageException;

/**
 * What most labels are made of: a declaration without its keyword, its arcs and its position.
 *
 * @param name as it is written; empty if there is none
 * @param clauses of an array, they start with its size
 */
record NameAndClauses(String name, String clauses) {
    private static final String NAME = "(`(?:\\\\.|[^\\\\`])*+`|[^\\s:=({\\[]*+)";
    private static final Pattern LEADING_NAME = Pattern.compile(NAME + "\\s*(.*)");
    private static final Pattern NAME_AND_COLON = Pattern.compile(NAME + "\\s*:(?!=)\\s*(.*)");
    private static final Pattern WORDS = Pattern.compile("[\\p{L}\\p{N}_ ]+");

    static NameAndClauses of(Parsed text, EObject element) {
        return new NameAndClauses(
                element instanceof NamedElement named && named.getName() != null
                        ? Parsed.spell(named) + (element instanceof ChartTransition ? ":" : "")
                        : "",
                (range(text, element).map(text::code).orElse("") + " " + new Clauses(text, element).all()).strip());
    }

    /** Where an array has its size, with the brackets. */
    private static Optional<Run> range(Parsed text, EObject element) {
        return Optional.of(element)
                .filter(Paths::isArray)
                .map(array -> new Run(
                        text.keyword(array, "[").orElseThrow(),
                        text.keyword(array, "]").orElseThrow()));
    }

    static NameAndClauses read(EObject element, String label) {
        if (element instanceof ChartTransition) {
            Matcher named = NAME_AND_COLON.matcher(label);
            return named.matches() ? new NameAndClauses(named.group(1), named.group(2)) : new NameAndClauses("", label);
        }
        return element instanceof NamedElement && Naming.needsName(element) || element instanceof Region
                ? named(label, Inscription.of(element))
                : new NameAndClauses("", label);
    }

    /** Several words are one name, unless one of them starts a clause. */
    static NameAndClauses named(String label, List<Inscription> inscriptions) {
        if (WORDS.matcher(label).matches()
                && Stream.of(label.split(" +"))
                        .skip(1)
                        .noneMatch(word -> inscriptions.stream()
                                .anyMatch(each -> each.word().equals(word)))) {
            return new NameAndClauses(label, "");
        }
        Matcher parts = LEADING_NAME.matcher(label);
        return parts.matches() ? new NameAndClauses(parts.group(1), parts.group(2)) : new NameAndClauses(label, "");
    }

    void write(Rewrite text, EObject element) {
        Parsed parsed = text.parsed();
        String range = element instanceof Node || element instanceof Measure ? Typed.leadingBrackets(clauses) : "";
        Optional<Run> old = range(parsed, element);
        if (!range.equals(old.map(parsed::code).orElse(""))) {
            old.ifPresent(text::remove);
            text.insertAfter(
                    parsed.run(element, ExpressionPackage.Literals.NAMED_ELEMENT__NAME)
                            .last(),
                    Typed.phrase(range));
        }
        new Clauses(parsed, element).setAll(text, Typed.phrase(clauses.substring(range.length())));
        if (element instanceof NamedElement named) {
            text.then(named, NamedElement.class, (next, same) -> rename(next, same, name));
        }
    }

    /** @param typed with or without backticks; empty for none */
    static void rename(Rewrite text, NamedElement element, String typed) {
        String name = Names.read(typed.strip());
        Parsed parsed = text.parsed();
        if (name.equals(Objects.requireNonNullElse(element.getName(), ""))) {
            return;
        }
        boolean optional = element instanceof ChartTransition || element instanceof Region;
        if (element.getName() == null) {
            if (!optional) {
                throw new UsageException("this has no name of its own");
            }
            text.insertAfter(
                    parsed.run(element).first(), " " + Names.spell(name) + (element instanceof Region ? "" : ":"));
            return;
        }
        Run written = parsed.run(element, ExpressionPackage.Literals.NAMED_ELEMENT__NAME);
        if (name.isEmpty() && optional) {
            text.remove(written);
            parsed.keyword(element, ":").map(Run::of).ifPresent(text::remove);
        } else {
            int offset = parsed.snapshot().lexemes().get(written.first()).span().start();
            Renaming.edits(parsed.snapshot(), offset + 1, typed)
                    .forEach(edit -> text.replace(parsed.run(edit.span()), edit.text()));
        }
    }

    @Override
    public String toString() {
        return (name + (clauses.matches("[:\\[].*") ? "" : " ") + clauses).strip();
    }
}
