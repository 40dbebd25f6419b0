package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Renames a declaration with all its uses. */
public final class Renaming {
    private Renaming() {}

    /**
     * The name that a rename at the offset would change.
     *
     * @throws UsageException if there is none, or some of its uses could be missed
     */
    public static Mention subject(Snapshot snapshot, int offset) {
        if (snapshot.hasSyntaxErrors()) {
            throw new UsageException("mend the syntax error first, or some uses of the name could be missed");
        }
        return snapshot.mentionAt(offset)
                .orElseThrow(() -> new UsageException("put the cursor on a name that the model declares"));
    }

    /**
     * @param typed the new name, with or without backticks
     * @throws UsageException if the new name is taken, or would change what some name refers to
     */
    public static List<Edit> edits(Snapshot snapshot, int offset, String typed) {
        NamedElement target = subject(snapshot, offset).target();
        String name = Names.read(typed.strip());
        if (name.isBlank()) {
            throw new UsageException("a name cannot be empty");
        }
        List<Edit> edits = snapshot.occurrences(offset).stream()
                .map(mention -> new Edit(
                        mention.span(),
                        mention.reference().map(use -> Parsing.spell(name, use)).orElse(Names.spell(name))))
                .toList();
        Snapshot renamed = Snapshot.of(Edit.apply(edits, snapshot.text()));
        if (renamed.hasSyntaxErrors()) {
            throw new UsageException("'" + name + "' would be read as a keyword; choose another name");
        } else if (!bindings(renamed).equals(bindings(snapshot)) || findings(renamed) > findings(snapshot)) {
            throw new UsageException(
                    "the name '" + name + "' is in use already; choose another for " + Subject.of(target));
        }
        return edits;
    }

    /** For each mention, the index of the first one with the same target. */
    private static List<Integer> bindings(Snapshot snapshot) {
        Map<NamedElement, Integer> first = new HashMap<>();
        List<Integer> bindings = new ArrayList<>();
        for (Mention mention : snapshot.mentions()) {
            bindings.add(first.computeIfAbsent(mention.target(), target -> bindings.size()));
        }
        return bindings;
    }

    private static int findings(Snapshot snapshot) {
        return DeepStack.call(
                () -> LanguageValidator.findings(snapshot.resource()).size());
    }
}
