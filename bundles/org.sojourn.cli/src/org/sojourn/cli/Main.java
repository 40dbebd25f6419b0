package org.sojourn.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.sojourn.lang.text.WarmUp;
import org.sojourn.model.support.DeepStack;

/** The command line's entry. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        warmUp();
        Terminal terminal = new Terminal(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8)),
                Boolean.getBoolean("sojourn.terminal"));
        FutureTask<Integer> command = new FutureTask<>(() -> new Commands(terminal).execute(arguments));
        // On Ctrl-C the command is given a moment to print what it has, and to set the exit status.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (command.isDone()) {
                return;
            }
            terminal.cancel();
            try {
                Runtime.getRuntime().halt(command.get(5, TimeUnit.SECONDS));
            } catch (InterruptedException | ExecutionException | TimeoutException e) {
                Runtime.getRuntime().halt(Commands.FAILED);
            }
        }));
        DeepStack.newThread(command).start();
        System.exit(DeepStack.await(command));
    }

    private static void warmUp() {
        // Guice's generated classes and its records of who bound what pay off only in a long life.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        // Only the root locale is used, which the JDK's old tables give sooner. Later JDKs warn of those.
        if (Runtime.version().feature() < 21) {
            System.setProperty("java.locale.providers", "COMPAT");
        }
        WarmUp.start();
    }
}
