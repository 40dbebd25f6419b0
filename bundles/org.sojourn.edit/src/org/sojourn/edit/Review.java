package org.sojourn.edit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.INode;
import org.sojourn.diagnostic.Severity;
import org.sojourn.lang.check.Finding;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Refuses an edit that would leave the text worse than it was. */
final class Review {
    private Review() {}

    /** For the text that is to be edited. */
    static void requireEditable(Parsed text) {
        syntaxError(text).ifPresent(node -> {
            throw new UsageException("mend the syntax error in line " + node.getStartLine() + " first: "
                    + node.getSyntaxErrorMessage().getMessage());
        });
    }

    /** For the text that an edit has made. */
    static void requireReadable(Parsed text) {
        syntaxError(text).ifPresent(node -> {
            throw new UsageException(node.getSyntaxErrorMessage().getMessage());
        });
    }

    private static Optional<INode> syntaxError(Parsed text) {
        Iterator<INode> errors =
                text.snapshot().resource().getParseResult().getSyntaxErrors().iterator();
        return errors.hasNext() ? Optional.of(errors.next()) : Optional.empty();
    }

    /** Errors that were there before do not count, so that a model can be mended step by step. */
    static void requireNoNewError(Parsed before, Parsed after) {
        List<String> errors = new ArrayList<>(errors(after));
        if (errors.isEmpty()) {
            return;
        }
        List<String> old = new ArrayList<>(errors(before));
        errors.removeIf(old::remove);
        List<String> renamed = old.stream().map(Review::withoutNames).collect(Collectors.toList());
        errors.removeIf(error -> renamed.remove(withoutNames(error)));
        if (!errors.isEmpty()) {
            throw new UsageException(errors.get(0));
        }
    }

    private static String withoutNames(String message) {
        return message.replaceAll("'[^']*'", "");
    }

    private static List<String> errors(Parsed text) {
        return Stream.concat(
                        text.snapshot().resource().getErrors().stream().map(Resource.Diagnostic::getMessage),
                        LanguageValidator.findings(text.snapshot().resource()).stream()
                                .filter(finding -> finding.severity() == Severity.ERROR)
                                .map(Finding::message))
                .toList();
    }

    /** No edit is meant to fail this. */
    static void requireSameComments(Parsed before, Parsed after) {
        if (!before.comments().stream()
                .sorted()
                .toList()
                .equals(after.comments().stream().sorted().toList())) {
            throw new UsageException("this edit would disturb a comment; make it in the text");
        }
    }

    /** What is deleted must not be named by what stays. */
    static void requireUnused(Rewrite deletion) {
        Parsed text = deletion.parsed();
        for (Mention use : text.snapshot().mentions()) {
            int index = text.run(use.span()).first();
            if (!deletion.removes(index)
                    && use.target() instanceof Declaration declared
                    && declared.eResource() == text.file().eResource()
                    && deletion.removes(text.run(declared).first())) {
                Lexeme lexeme = text.snapshot().lexemes().get(index);
                NamedElement user = lexeme.owner()
                        .flatMap(owner -> Models.enclosing(owner, Declaration.class))
                        .orElseThrow();
                throw new UsageException(Subject.of(declared) + " is still used by " + Subject.of(user) + " in line "
                        + lexeme.leaf().getStartLine() + "; change that first");
            }
        }
    }
}
