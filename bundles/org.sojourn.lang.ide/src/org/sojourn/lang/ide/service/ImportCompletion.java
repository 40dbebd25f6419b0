package org.sojourn.lang.ide.service;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Sources;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.lang.text.Library;
import org.sojourn.model.core.Import;

/** Proposes files and folders within the quotes of an import. */
final class ImportCompletion {
    private ImportCompletion() {}

    static List<Proposal> at(Snapshot snapshot, int offset) {
        Optional<Lexeme> name = snapshot.lexemeAt(offset - 1)
                .filter(lexeme ->
                        lexeme.text().startsWith("\"") && offset < lexeme.span().end())
                .filter(lexeme -> lexeme.owner().orElse(null) instanceof Import);
        if (name.isEmpty() || snapshot.setting().isEmpty()) {
            return List.of();
        }
        Path own = snapshot.setting().get().file().toAbsolutePath();
        String typed = new Span(name.get().span().start() + 1, offset).in(snapshot.text());
        String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
        Span span = new Span(offset - typed.length() + folder.length(), offset);
        try {
            return Sources.entries(Library.resolve(own, folder)).stream()
                    .filter(entry -> Files.isDirectory(entry) || Sources.isModel(entry) && !entry.equals(own))
                    .map(entry -> new Proposal(
                            span,
                            Snippet.plain(entry.getFileName() + (Files.isDirectory(entry) ? "/" : "")),
                            Role.MODEL,
                            ""))
                    .filter(proposal -> proposal.completes(span.in(snapshot.text())))
                    .toList();
        } catch (InvalidPathException e) {
            return List.of();
        }
    }
}
