package org.sojourn.tests;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.sojourn.cli.Commands;
import org.sojourn.cli.Terminal;

/** The command line, run in this process. */
public final class Sojourn {
    public record Outcome(int status, String out, String err) {}

    private Sojourn() {}

    public static Outcome run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Commands(new Terminal(new PrintWriter(out), new PrintWriter(err), false)).execute(arguments);
        return new Outcome(status, out.toString(), err.toString());
    }
}
