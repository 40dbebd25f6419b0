package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.Call;

/** A part of the text that gets the colour of its role. */
public record Highlight(Span span, Role role) {
    /** In the order of the text. Signs have no role. */
    public static List<Highlight> all(Snapshot snapshot) {
        Map<Integer, Role> names = new HashMap<>();
        snapshot.mentions().forEach(mention -> names.put(mention.span().end(), Role.of(mention.target())));
        List<Highlight> highlights = new ArrayList<>();
        for (Lexeme lexeme : snapshot.lexemes()) {
            Optional.ofNullable(names.get(lexeme.span().end()))
                    .or(() -> roleOf(lexeme))
                    .ifPresent(role -> highlights.add(new Highlight(lexeme.span(), role)));
        }
        return highlights;
    }

    static Optional<Role> roleOf(Lexeme lexeme) {
        if (lexeme.isComment()) {
            return Optional.of(Role.COMMENT);
        } else if (lexeme.isKeyword() || lexeme.isSkippedKeyword()) {
            return Optional.of(Role.KEYWORD);
        } else if (lexeme.isWord()) {
            EObject owner = lexeme.owner().orElse(null);
            return Optional.of(
                    owner instanceof Call || owner instanceof Aggregate
                            ? Role.FUNCTION
                            : owner instanceof Argument ? Role.ARGUMENT : Role.NAME);
        } else if (lexeme.text().startsWith("\"")) {
            return Optional.of(Role.TEXT);
        }
        return Optional.of(Role.NUMBER).filter(role -> lexeme.text().matches("\\.?\\d.*"));
    }
}
