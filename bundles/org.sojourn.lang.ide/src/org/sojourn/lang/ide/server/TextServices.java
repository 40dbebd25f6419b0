package org.sojourn.lang.ide.server;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.sojourn.lang.ide.service.Completion;
import org.sojourn.lang.ide.service.Explanation;
import org.sojourn.lang.ide.service.Fold;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.service.Highlight;
import org.sojourn.lang.ide.service.OutlineEntry;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.service.Renaming;
import org.sojourn.lang.ide.service.Usages;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.UsageException;

/** Answers a client's requests about its open texts. */
final class TextServices implements TextDocumentService {
    private final OpenTexts texts = new OpenTexts();
    private final ExecutorService answering = Executors.newSingleThreadExecutor(DeepStack::newThread);
    /** A check may take long, and must not hold up the answers. */
    private final ScheduledExecutorService checking = Executors.newSingleThreadScheduledExecutor(DeepStack::newThread);

    private final ProblemPublisher problems = new ProblemPublisher(texts, checking);
    private volatile boolean snippets;

    void connect(LanguageClient connected) {
        problems.connect(connected);
    }

    void useSnippets(boolean supported) {
        snippets = supported;
    }

    void setFolders(List<String> uris) {
        texts.setFolders(uris);
    }

    void stop() {
        answering.shutdownNow();
        checking.shutdownNow();
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem item = params.getTextDocument();
        problems.changed(new OpenText(item.getUri(), item.getVersion(), item.getText(), texts));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        VersionedTextDocumentIdentifier id = params.getTextDocument();
        params.getContentChanges()
                .forEach(whole -> problems.changed(new OpenText(id.getUri(), id.getVersion(), whole.getText(), texts)));
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        recheck();
    }

    void recheck() {
        problems.recheck();
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        problems.closed(params.getTextDocument().getUri());
    }

    private <T> CompletableFuture<T> answer(TextDocumentIdentifier id, Function<OpenText, T> service) {
        return answer(id, service, answering);
    }

    private <T> CompletableFuture<T> answer(
            TextDocumentIdentifier id, Function<OpenText, T> service, ExecutorService thread) {
        OpenText text = texts.get(id.getUri()).orElse(null);
        return CompletableFuture.supplyAsync(
                () -> {
                    if (text == null) {
                        throw refusal(id.getUri() + " is not open");
                    }
                    try {
                        return service.apply(text);
                    } catch (UsageException e) {
                        throw refusal(e.getMessage());
                    }
                },
                thread);
    }

    private <T> CompletableFuture<T> answerAt(
            TextDocumentPositionParams params, BiFunction<OpenText, Integer, T> service) {
        return answer(
                params.getTextDocument(),
                text -> service.apply(text, text.protocol().offset(params.getPosition())));
    }

    private static ResponseErrorException refusal(String message) {
        return new ResponseErrorException(new ResponseError(ResponseErrorCode.RequestFailed, message, null));
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return answerAt(params, (text, offset) -> {
            List<CompletionItem> items = new ArrayList<>();
            for (Proposal proposal : Completion.at(text.snapshot(), offset)) {
                items.add(text.protocol().item(proposal, items.size(), snippets));
            }
            return Either.forLeft(items);
        });
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return answerAt(
                params,
                (text, offset) -> Explanation.at(text.snapshot(), offset)
                        .map(text.protocol()::hover)
                        .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return answerAt(
                params,
                (text, offset) -> Either.forLeft(Usages.definition(text.snapshot(), offset).stream()
                        .map(link ->
                                location(text, link.to().snapshot(), link.to().span()))
                        .toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        return answerAt(
                params,
                (text, offset) -> Usages.all(text.snapshot(), offset).stream()
                        .flatMap(file -> file.mentions().stream()
                                .filter(mention ->
                                        params.getContext().isIncludeDeclaration() || !mention.isDeclaration())
                                .map(mention -> location(text, file.snapshot(), mention.span())))
                        .toList());
    }

    private Location location(OpenText asked, Snapshot file, Span span) {
        return new Location(uri(asked, file), new Protocol(file.lines()).range(span));
    }

    private String uri(OpenText asked, Snapshot file) {
        return file == asked.snapshot() ? asked.uri() : texts.uri(file);
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams params) {
        return answerAt(
                params,
                (text, offset) -> text.snapshot().occurrences(offset).stream()
                        .map(mention -> new DocumentHighlight(text.protocol().range(mention.span())))
                        .toList());
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return answerAt(
                params,
                (text, offset) -> Either3.forFirst(text.protocol()
                        .range(Renaming.subject(text.snapshot(), offset).span())));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return answerAt(
                params,
                (text, offset) -> new WorkspaceEdit(new Renaming(text.snapshot(), offset)
                        .to(params.getNewName()).stream()
                                .collect(Collectors.toMap(
                                        change -> uri(text, change.snapshot()),
                                        change -> new Protocol(change.snapshot().lines()).edits(change.edits())))));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return answer(
                params.getTextDocument(),
                text -> OutlineEntry.all(text.snapshot()).stream()
                        .map(entry -> Either.<SymbolInformation, DocumentSymbol>forRight(
                                text.protocol().symbol(entry)))
                        .toList());
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
        return answer(
                params.getTextDocument(),
                text -> Fold.all(text.snapshot()).stream()
                        .map(Protocol::foldingRange)
                        .toList());
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return answer(params.getTextDocument(), text -> text.protocol().edits(Formatting.edits(text.snapshot())));
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
        return answer(params.getTextDocument(), text -> text.protocol().tokens(Highlight.all(text.snapshot())));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return answer(params.getTextDocument(), text -> quickFixes(text, params.getRange()), checking);
    }

    /** For all problems on the lines of the range. */
    private static List<Either<Command, CodeAction>> quickFixes(OpenText text, Range range) {
        Lines lines = text.snapshot().lines();
        Span asked = new Span(
                lines.offset(range.getStart().getLine(), 0),
                lines.offset(range.getEnd().getLine(), Integer.MAX_VALUE));
        List<Either<Command, CodeAction>> actions = new ArrayList<>();
        for (Problem problem : text.problems()) {
            if (problem.span().touches(asked)) {
                problem.fixes()
                        .forEach(fix ->
                                actions.add(Either.forRight(text.protocol().quickFix(text.uri(), problem, fix))));
            }
        }
        return actions;
    }
}
