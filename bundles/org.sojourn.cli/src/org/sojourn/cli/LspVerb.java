package org.sojourn.cli;

import org.sojourn.lang.ide.server.Server;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Serves an editor. The server's classes are loaded only when it runs, so the other verbs start as fast as without. */
final class LspVerb implements Verb {
    @Override
    public String name() {
        return "lsp";
    }

    @Override
    public String description() {
        return "Serve an editor by the Language Server Protocol, on standard input and output.";
    }

    @Override
    public void declare(CommandSpec command) {
        command.addOption(OptionSpec.builder("--stdio")
                .description("Changes nothing; some editors pass it.")
                .build());
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        return Server.serve(System.in, System.out, terminal::isCancelled) ? Commands.DONE : Commands.FAILED;
    }
}
