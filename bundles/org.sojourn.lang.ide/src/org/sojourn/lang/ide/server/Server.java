package org.sojourn.lang.ide.server;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.sojourn.model.support.DeepStack;

/** Offers the editor services to any editor, by the Language Server Protocol. */
public final class Server implements LanguageServer, WorkspaceService {
    private static final long POLL_MILLIS = 100;

    private final TextServices texts = new TextServices();
    private final CountDownLatch exited = new CountDownLatch(1);
    private volatile boolean shutDown;
    private volatile boolean watches;
    private volatile LanguageClient client;

    private Server() {}

    /**
     * Serves one client until it says to exit or goes away, or until the caller cancels.
     *
     * @return whether the client asked for a shutdown first, as it should
     */
    public static boolean serve(InputStream in, OutputStream out, BooleanSupplier cancelled) {
        Server server = new Server();
        ExecutorService threads = Executors.newCachedThreadPool(DeepStack::newThread);
        Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(server, in, out, threads, null);
        server.client = launcher.getRemoteProxy();
        server.texts.connect(server.client);
        Future<Void> listening = launcher.startListening();
        try {
            boolean over = false;
            while (!over) {
                over = server.exited.await(POLL_MILLIS, TimeUnit.MILLISECONDS)
                        || listening.isDone()
                        || cancelled.getAsBoolean();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            server.texts.stop();
            threads.shutdown();
        }
        return server.shutDown;
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        texts.useSnippets(Optional.ofNullable(params.getCapabilities())
                .map(ClientCapabilities::getTextDocument)
                .map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false));
        texts.setFolders(Stream.ofNullable(params.getWorkspaceFolders())
                .flatMap(List::stream)
                .map(WorkspaceFolder::getUri)
                .toList());
        watches = Optional.ofNullable(params.getCapabilities())
                .map(ClientCapabilities::getWorkspace)
                .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
                .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
                .orElse(false);
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities offer = new ServerCapabilities();
        offer.setTextDocumentSync(sync);
        offer.setCompletionProvider(new CompletionOptions(false, List.of("#", ".")));
        offer.setHoverProvider(true);
        offer.setDefinitionProvider(true);
        offer.setReferencesProvider(true);
        offer.setDocumentHighlightProvider(true);
        offer.setRenameProvider(new RenameOptions(true));
        offer.setDocumentSymbolProvider(true);
        offer.setFoldingRangeProvider(true);
        offer.setDocumentFormattingProvider(true);
        offer.setCodeActionProvider(true);
        offer.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(
                new SemanticTokensLegend(Protocol.TOKEN_TYPES, List.of()), true));
        return CompletableFuture.completedFuture(new InitializeResult(offer, new ServerInfo("Sojourn")));
    }

    /** An imported file may change while no editor has it open. */
    @Override
    public void initialized(InitializedParams params) {
        if (watches) {
            client.registerCapability(new RegistrationParams(List.of(new Registration(
                    "models",
                    "workspace/didChangeWatchedFiles",
                    new DidChangeWatchedFilesRegistrationOptions(
                            List.of(new FileSystemWatcher(Either.forLeft("**/*.{sdes,pnml,uml,xmi,xml,csv}"))))))));
        }
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        exited.countDown();
    }

    @Override
    public void setTrace(SetTraceParams params) {
        // Nothing is traced, and the default would answer with an exception.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return texts;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
        // There is nothing to configure.
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        texts.recheck();
    }
}
