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
import org.sojourn.lang.text.Library;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Renames a declaration with all its uses, in whichever files they are. */
public final class Renaming {
    /** What changes in one file. */
    public record Change(Snapshot snapshot, List<Edit> edits) {}

    private final NamedElement target;
    private final List<Usages.InFile> usages;

    /** @throws UsageException if there is no name at the offset, or some of its uses could be missed */
    public Renaming(Snapshot snapshot, int offset) {
        target = subject(snapshot, offset).target();
        usages = Usages.all(snapshot, offset);
        for (Usages.InFile file : usages) {
            if (file.snapshot().hasSyntaxErrors()) {
                throw new UsageException("mend the syntax error in "
                        + Usages.identity(file.snapshot()).getFileName()
                        + " first, or some uses of the name could be missed");
            }
        }
    }

    /**
     * The name that a rename at the offset would change.
     *
     * @throws UsageException if there is none, or some of its uses could be missed
     */
    public static Mention subject(Snapshot snapshot, int offset) {
        if (snapshot.hasSyntaxErrors()) {
            throw new UsageException("mend the syntax error first, or some uses of the name could be missed");
        }
        Mention mention = snapshot.mentionAt(offset)
                .orElseThrow(() -> new UsageException("put the cursor on a name that the model declares"));
        if (snapshot.home(mention.target()).isEmpty()) {
            throw new UsageException(Subject.of(mention.target()) + " is from a file of another tool; rename it there");
        }
        return mention;
    }

    /**
     * For a caller that can change one text only.
     *
     * @throws UsageException also if other files would have to change
     */
    public static List<Edit> edits(Snapshot snapshot, int offset, String typed) {
        Renaming renaming = new Renaming(snapshot, offset);
        List<Change> changes = renaming.to(typed);
        if (changes.size() > 1) {
            throw new UsageException(Subject.of(renaming.target) + " is also named in "
                    + Usages.identity(changes.get(1).snapshot()).getFileName()
                    + "; rename it in the text editor, which changes all files");
        }
        return changes.get(0).edits();
    }

    public NamedElement target() {
        return target;
    }

    /**
     * The changes, first that of the edited text.
     *
     * @param typed the new name, with or without backticks
     * @throws UsageException if the new name is taken, or would change what some name refers to
     */
    public List<Change> to(String typed) {
        String name = Names.read(typed.strip());
        if (name.isBlank()) {
            throw new UsageException("a name cannot be empty");
        }
        List<Change> changes = usages.stream()
                .map(file -> new Change(
                        file.snapshot(),
                        file.mentions().stream()
                                .map(mention -> new Edit(
                                        mention.span(),
                                        mention.reference()
                                                .map(use -> Parsing.spell(name, use))
                                                .orElse(Names.spell(name))))
                                .toList()))
                .toList();
        for (Change change : changes) {
            Snapshot renamed = after(change, changes);
            if (renamed.hasSyntaxErrors()) {
                throw new UsageException("'" + name + "' would be read as a keyword; choose another name");
            } else if (!bindings(renamed).equals(bindings(change.snapshot()))
                    || findings(renamed) > findings(change.snapshot())) {
                throw new UsageException(
                        "the name '" + name + "' is in use already; choose another for " + Subject.of(target));
            }
        }
        return changes;
    }

    private static Snapshot after(Change change, List<Change> all) {
        return change.snapshot()
                .setting()
                .map(setting -> Snapshot.of(
                        text(change),
                        setting.file(),
                        file -> all.stream()
                                .filter(other ->
                                        Usages.identity(other.snapshot()).equals(Library.identity(file)))
                                .map(Renaming::text)
                                .findFirst()
                                .orElseGet(() -> setting.sources().text(file))))
                .orElseGet(() -> Snapshot.of(text(change)));
    }

    private static String text(Change change) {
        return Edit.apply(change.edits(), change.snapshot().text());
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
