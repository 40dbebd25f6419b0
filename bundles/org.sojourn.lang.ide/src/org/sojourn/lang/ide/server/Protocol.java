package org.sojourn.lang.ide.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.sojourn.lang.ide.service.Explanation;
import org.sojourn.lang.ide.service.Fold;
import org.sojourn.lang.ide.service.Highlight;
import org.sojourn.lang.ide.service.OutlineEntry;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.service.Snippet;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Span;

/** Puts what the services say about one text into the terms of the Language Server Protocol. */
record Protocol(Lines lines) {
    /** By the ordinals of {@link Role}. */
    static final List<String> TOKEN_TYPES =
            Stream.of(Role.values()).map(Protocol::tokenType).toList();

    private static String tokenType(Role role) {
        return switch (role) {
            case KEYWORD -> SemanticTokenTypes.Keyword;
            case COMMENT -> SemanticTokenTypes.Comment;
            case NUMBER -> SemanticTokenTypes.Number;
            case TEXT -> SemanticTokenTypes.String;
            case FUNCTION -> SemanticTokenTypes.Function;
            case ARGUMENT -> SemanticTokenTypes.Parameter;
            case MODEL -> SemanticTokenTypes.Namespace;
            case PARAMETER -> SemanticTokenTypes.EnumMember;
            case MEASURE -> SemanticTokenTypes.Property;
            case STATE -> SemanticTokenTypes.Struct;
            case EVENT -> SemanticTokenTypes.Event;
            case NAME -> SemanticTokenTypes.Variable;
        };
    }

    int offset(Position position) {
        return lines.offset(position.getLine(), position.getCharacter());
    }

    private Position position(int offset) {
        int line = lines.lineOf(offset);
        return new Position(line, offset - lines.span(line).start());
    }

    Range range(Span span) {
        return new Range(position(span.start()), position(span.end()));
    }

    List<TextEdit> edits(List<Edit> edits) {
        return edits.stream()
                .map(edit -> new TextEdit(range(edit.span()), edit.text()))
                .toList();
    }

    Diagnostic diagnostic(Problem problem) {
        DiagnosticSeverity severity = switch (problem.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case NOTE -> DiagnosticSeverity.Information;
        };
        return new Diagnostic(range(problem.span()), problem.message(), severity, "sojourn");
    }

    CodeAction quickFix(String uri, Problem problem, Problem.Fix fix) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(diagnostic(problem)));
        action.setEdit(new WorkspaceEdit(Map.of(uri, edits(List.of(fix.edit())))));
        return action;
    }

    Hover hover(Explanation explanation) {
        // Names may hold backticks, so the fence is made of tildes.
        String markdown = "~~~sdes\n" + explanation.code() + "\n~~~\n"
                + explanation.prose().replaceAll("[\\\\`*_\\[\\]<>#&~|]", "\\\\$0");
        return new Hover(new MarkupContent(MarkupKind.MARKDOWN, markdown), range(explanation.span()));
    }

    CompletionItem item(Proposal proposal, int rank, boolean withFields) {
        CompletionItem item = new CompletionItem(proposal.label());
        Snippet snippet = proposal.snippet();
        item.setKind(
                switch (proposal.role()) {
                    case KEYWORD ->
                        snippet.fields().isEmpty() ? CompletionItemKind.Keyword : CompletionItemKind.Snippet;
                    case FUNCTION -> CompletionItemKind.Function;
                    case PARAMETER -> CompletionItemKind.Constant;
                    case EVENT -> CompletionItemKind.Event;
                    case MEASURE, ARGUMENT -> CompletionItemKind.Property;
                    default -> CompletionItemKind.Variable;
                });
        item.setDocumentation(proposal.description());
        item.setSortText(String.format(Locale.ROOT, "%06d", rank));
        item.setFilterText(proposal.label().replaceFirst("^#", ""));
        item.setInsertTextFormat(withFields ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
        item.setTextEdit(Either.forLeft(
                new TextEdit(range(proposal.span()), withFields ? withTabStops(snippet) : snippet.text())));
        return item;
    }

    private static String withTabStops(Snippet snippet) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i <= snippet.text().length(); i++) {
            for (int field = 0; field < snippet.fields().size(); field++) {
                Span span = snippet.fields().get(field);
                text.append(span.end() == i ? "}" : span.start() == i ? "${" + (field + 1) + ":" : "");
            }
            if (i < snippet.text().length()) {
                char c = snippet.text().charAt(i);
                text.append(i == snippet.caret() ? "$0" : "")
                        .append(c == '$' || c == '\\' ? "\\" : "")
                        .append(c);
            }
        }
        return text.toString();
    }

    DocumentSymbol symbol(OutlineEntry entry) {
        SymbolKind kind = switch (entry.role()) {
            case MODEL -> SymbolKind.Module;
            case PARAMETER -> SymbolKind.Constant;
            case EVENT -> SymbolKind.Event;
            case MEASURE -> SymbolKind.Property;
            default -> SymbolKind.Variable;
        };
        return new DocumentSymbol(
                entry.name(),
                kind,
                range(entry.extent()),
                range(entry.nameSpan()),
                entry.detail(),
                entry.children().stream().map(this::symbol).toList());
    }

    static FoldingRange foldingRange(Fold fold) {
        FoldingRange range = new FoldingRange(fold.firstLine(), fold.lastLine());
        range.setKind(fold.isComment() ? FoldingRangeKind.Comment : FoldingRangeKind.Region);
        return range;
    }

    /** A token may not span lines, and its position is given relative to the one before. */
    SemanticTokens tokens(List<Highlight> highlights) {
        List<Integer> data = new ArrayList<>();
        Position last = new Position(0, 0);
        for (Highlight highlight : highlights) {
            Span span = highlight.span();
            for (int line = lines.lineOf(span.start()); line <= lines.lineOf(span.end()); line++) {
                int start = Math.max(span.start(), lines.span(line).start());
                int length = Math.min(span.end(), lines.span(line).end()) - start;
                if (length > 0) {
                    Position at = position(start);
                    int column = at.getCharacter() - (line == last.getLine() ? last.getCharacter() : 0);
                    data.addAll(List.of(
                            line - last.getLine(),
                            column,
                            length,
                            highlight.role().ordinal(),
                            0));
                    last = at;
                }
            }
        }
        return new SemanticTokens(data);
    }
}
