package org.sojourn.cli;

import java.nio.file.Path;
import org.sojourn.run.Clustering;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Sets up mutual TLS for a cluster. */
final class CertificateVerb implements Verb {
    @Override
    public String name() {
        return "certificate";
    }

    @Override
    public String description() {
        return "Make the key and certificate that a cluster's workers and clients share.";
    }

    @Override
    public void declare(CommandSpec command) {
        command.addPositional(PositionalParamSpec.builder()
                .arity("1")
                .required(true)
                .paramLabel("FILE")
                .type(Path.class)
                .description("The file to make, such as cluster.p12.")
                .build());
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Path file = arguments.matchedPositional(0).getValue();
        Clustering.installed().certify(file);
        terminal.say(
                "Give --certificate " + file + " to each worker and client. Whoever has a copy can use the cluster.");
        return Commands.DONE;
    }
}
