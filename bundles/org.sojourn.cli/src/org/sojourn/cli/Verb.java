package org.sojourn.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One verb of the command line. */
interface Verb {
    String name();

    String description();

    /** Adds its arguments. */
    void declare(CommandSpec command);

    /** Gives the exit status. */
    int run(ParseResult arguments, Terminal terminal);
}
