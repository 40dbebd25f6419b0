package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;

/** Lines that can be folded into the first of them: a declaration, or a comment. */
public record Fold(int firstLine, int lastLine, boolean isComment) {
    /** By their first lines, of which no two share one. */
    public static List<Fold> all(Snapshot snapshot) {
        Lines lines = snapshot.lines();
        List<Fold> folds = new ArrayList<>();
        for (NamedElement element : Models.within(snapshot.file(), NamedElement.class)) {
            Span extent = Snapshot.extent(element);
            folds.add(new Fold(lines.lineOf(extent.start()), lines.lineOf(extent.end()), false));
        }
        Fold comment = null;
        for (Lexeme lexeme : snapshot.lexemes()) {
            int start = lexeme.span().start();
            int line = lines.lineOf(start);
            if (lexeme.isComment()
                    && start == lines.offset(line, lines.indentation(start).length())) {
                boolean continues = comment != null && comment.lastLine == line - 1;
                if (continues) {
                    folds.remove(folds.size() - 1);
                }
                comment = new Fold(
                        continues ? comment.firstLine : line,
                        lines.lineOf(lexeme.span().end()),
                        true);
                folds.add(comment);
            }
        }
        Map<Integer, Fold> byLine = new TreeMap<>();
        folds.stream()
                .filter(fold -> fold.lastLine > fold.firstLine)
                .forEach(fold -> byLine.putIfAbsent(fold.firstLine, fold));
        return List.copyOf(byLine.values());
    }
}
