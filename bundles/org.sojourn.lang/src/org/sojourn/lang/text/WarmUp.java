package org.sojourn.lang.text;

import org.antlr.runtime.CommonTokenStream;
import org.sojourn.lang.parser.antlr.internal.InternalSojournLexer;
import org.sojourn.lang.parser.antlr.internal.InternalSojournParser;
import org.sojourn.model.support.DeepStack;

/** Sets the parser up in the background. That is half of a short run, and its parts do not need each other. */
public final class WarmUp {
    private WarmUp() {}

    public static void start() {
        inBackground(LoadedGrammar::access);
        inBackground(Services::warmUp);
        inBackground(() -> new InternalSojournParser(new CommonTokenStream(new InternalSojournLexer())));
    }

    private static void inBackground(Runnable work) {
        Thread thread = DeepStack.newThread(work);
        thread.setDaemon(true);
        thread.start();
    }
}
