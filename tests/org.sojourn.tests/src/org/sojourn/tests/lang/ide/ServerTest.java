package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.lang.ide.server.Server;
import org.sojourn.lang.ide.text.Role;

/** A session with the server, as an editor would have it. The timeout only ends a session that hangs. */
@Timeout(300)
class ServerTest implements LanguageClient {
    private static final String ADDRESS = "file:///models/my%20queue.sdes";
    private static final TextDocumentIdentifier ID = new TextDocumentIdentifier(ADDRESS);
    private static final String TEXT =
            "net N {\r\n  /* 😀 */ place Queue=1;\r\n  transition t: Queue -> Queu after 1;\r\n}\r\n";

    private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private InputStream serverIn;
    private OutputStream serverOut;
    private InputStream clientIn;
    private OutputStream clientOut;
    private Future<Boolean> served;
    private LanguageServer server;
    private TextDocumentService texts;

    @BeforeEach
    @SuppressWarnings("resource") // The streams own the channels, and close() closes them.
    void open() throws Exception {
        Pipe requests = Pipe.open();
        Pipe answers = Pipe.open();
        serverIn = Channels.newInputStream(requests.source());
        serverOut = Channels.newOutputStream(answers.sink());
        clientIn = Channels.newInputStream(answers.source());
        clientOut = Channels.newOutputStream(requests.sink());
        served = threads.submit(() -> Server.serve(serverIn, serverOut, () -> false));
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(this, clientIn, clientOut, threads, null);
        launcher.startListening();
        server = launcher.getRemoteProxy();
        TextDocumentClientCapabilities abilities = new TextDocumentClientCapabilities();
        abilities.setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
        InitializeParams params = new InitializeParams();
        params.setCapabilities(new ClientCapabilities(null, abilities, null));
        server.initialize(params).get();
        texts = server.getTextDocumentService();
        texts.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(ADDRESS, "sdes", 1, TEXT)));
    }

    @Test
    void anImporterFollowsWhatIsTypedInItsImport(@TempDir Path folder) throws Exception {
        String library = Files.writeString(folder.resolve("lib.sdes"), "module M { place Busy; }")
                .toUri()
                .toString();
        String main = folder.resolve("main.sdes").toUri().toString();
        texts.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(
                main, "sdes", 1, "import \"lib.sdes\"; net N { instance m: M; measure x = E{\n#m.Busy}; }")));
        assertEquals(List.of(), publishedFor(main).getDiagnostics());
        TextDocumentIdentifier id = new TextDocumentIdentifier(main);
        assertEquals(
                library,
                texts.definition(new DefinitionParams(id, new Position(1, 4)))
                        .get()
                        .getLeft()
                        .get(0)
                        .getUri());
        assertEquals(
                Set.of(main, library),
                texts.rename(new RenameParams(id, new Position(1, 4), "Work"))
                        .get()
                        .getChanges()
                        .keySet());

        texts.didOpen(
                new DidOpenTextDocumentParams(new TextDocumentItem(library, "sdes", 1, "module M { place Idle; }")));
        assertEquals(
                new Position(1, 3),
                publishedFor(main).getDiagnostics().get(0).getRange().getStart());
    }

    private PublishDiagnosticsParams publishedFor(String uri) throws InterruptedException {
        PublishDiagnosticsParams next = published.take();
        return next.getUri().equals(uri) ? next : publishedFor(uri);
    }

    @AfterEach
    void close() throws Exception {
        clientOut.close();
        served.get();
        serverOut.close();
        threads.shutdown();
    }

    private static Range range(int line, int start, int end) {
        return new Range(new Position(line, start), new Position(line, end));
    }

    private void change(String text) {
        texts.didChange(new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(ADDRESS, 2), List.of(new TextDocumentContentChangeEvent(text))));
    }

    @Test
    void anErrorIsPublishedFixedAndWithdrawn() throws Exception {
        List<Diagnostic> errors = published.take().getDiagnostics();
        assertEquals(
                List.of(range(2, 25, 29)),
                errors.stream().map(Diagnostic::getRange).toList());
        CodeAction fix = texts.codeAction(new CodeActionParams(ID, range(2, 0, 0), new CodeActionContext(errors)))
                .get()
                .get(0)
                .getRight();
        assertEquals(
                List.of(new TextEdit(range(2, 25, 29), "Queue")),
                fix.getEdit().getChanges().get(ADDRESS));
        change(TEXT.replace("Queu ", "Queue "));
        assertEquals(List.of(), published.take().getDiagnostics());
    }

    @Test
    void namesAreFoundAndRenamed() throws Exception {
        Position use = new Position(2, 17);
        assertEquals(
                range(1, 17, 22),
                texts.definition(new DefinitionParams(ID, use))
                        .get()
                        .getLeft()
                        .get(0)
                        .getRange());
        assertEquals(
                1,
                texts.references(new ReferenceParams(ID, use, new ReferenceContext(false)))
                        .get()
                        .size());
        assertEquals(
                "~~~sdes\nplace Queue=1;\n~~~\n😀",
                texts.hover(new HoverParams(ID, use))
                        .get()
                        .getContents()
                        .getRight()
                        .getValue());
        assertEquals(
                List.of(new TextEdit(range(1, 17, 22), "Line"), new TextEdit(range(2, 16, 21), "Line")),
                texts.rename(new RenameParams(ID, use, "Line"))
                        .get()
                        .getChanges()
                        .get(ADDRESS));
        ExecutionException refusal = assertThrows(
                ExecutionException.class,
                () -> texts.rename(new RenameParams(ID, use, "")).get());
        assertEquals("a name cannot be empty", refusal.getCause().getMessage());
    }

    @Test
    void templatesHaveTabStops() throws Exception {
        change("net N { transition t: -> after unif");
        CompletionItem item = texts.completion(new CompletionParams(ID, new Position(0, 35)))
                .get()
                .getLeft()
                .get(0);
        assertEquals(
                new TextEdit(range(0, 31, 35), "uniform(${1:min}, ${2:max})"),
                item.getTextEdit().getLeft());
    }

    @Test
    void theStructureIsGiven() throws Exception {
        DocumentSymbol net =
                texts.documentSymbol(new DocumentSymbolParams(ID)).get().get(0).getRight();
        assertEquals(
                List.of("Queue", "t"),
                net.getChildren().stream().map(DocumentSymbol::getName).toList());
        assertEquals(
                3,
                texts.foldingRange(new FoldingRangeRequestParams(ID))
                        .get()
                        .get(0)
                        .getEndLine());
        assertEquals(
                List.of(
                        0,
                        0,
                        3,
                        Role.KEYWORD.ordinal(),
                        0,
                        0,
                        4,
                        1,
                        Role.MODEL.ordinal(),
                        0,
                        1,
                        2,
                        8,
                        Role.COMMENT.ordinal(),
                        0),
                texts.semanticTokensFull(new SemanticTokensParams(ID))
                        .get()
                        .getData()
                        .subList(0, 15));
        assertTrue(texts.formatting(new DocumentFormattingParams(ID, new FormattingOptions(2, true)))
                .get()
                .contains(new TextEdit(range(1, 22, 22), " ")));
    }

    @Test
    void itEndsWellAfterAShutdown() throws Exception {
        server.shutdown().get();
        server.exit();
        assertTrue(served.get());
    }

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
        published.add(diagnostics);
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public void logMessage(MessageParams message) {}

    @Override
    public void telemetryEvent(Object event) {}
}
