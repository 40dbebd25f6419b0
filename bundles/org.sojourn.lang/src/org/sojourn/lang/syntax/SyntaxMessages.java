package org.sojourn.lang.syntax;

import java.util.Map;
import java.util.stream.IntStream;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.MissingTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenStream;
import org.eclipse.xtext.diagnostics.Diagnostic;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.Transition;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Statechart;

/** Syntax errors in the modeller's words, in place of the parser generator's. */
public class SyntaxMessages extends SyntaxErrorMessageProvider {
    private static final Map<String, String> HINTS = Map.of(
            "=", "; to compare, write '=='",
            "^", "; for a power, write pow(x, y)",
            "&", "; write '&&'",
            "and", "; write '&&'",
            "or", "; write '||'",
            "'", "; names are quoted with backticks",
            "rate", "; a delay is written 'after exponential(rate = ...)'");

    @Override
    public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
        RecognitionException failure = context.getRecognitionException();
        String message = failure == null || failure.token == null ? unclosed() : describe(failure, context);
        return new SyntaxErrorMessage(message, Diagnostic.SYNTAX_DIAGNOSTIC);
    }

    private static String unclosed() {
        return "a comment, a quoted name or a text starts here and is never closed";
    }

    private static String describe(RecognitionException failure, IParserErrorContext context) {
        boolean atEnd = failure.token.getType() == Token.EOF;
        String text = atEnd ? "" : failure.token.getText();
        String found = atEnd ? "the end of the text" : "'" + text + "'";
        String hint = HINTS.getOrDefault(text, "");
        if ((text.equals("[") || text.equals("."))
                && failure.input instanceof TokenStream tokens
                && followsCount(tokens, failure.token)) {
            return "the path that starts here cannot be read; is a name or an index unfinished, or a sign missing after it?";
        }
        if (text.equals(".") && context.getCurrentContext() instanceof Flow) {
            return "a flow names what is on its own page or on one around it, and takes no path; move the flow to that"
                    + " page, or reach a place by a port and a state by 'when #page.Place > 0'";
        } else if (text.equals(".")
                && (context.getCurrentContext() instanceof Arc || context.getCurrentContext() instanceof Transition)) {
            return "an arc takes no path; bring the place into sight with 'port Name = page.Place;'";
        }
        if (failure instanceof MismatchedTokenException mismatch) {
            String expected = expected(mismatch.expecting, context);
            return failure instanceof MissingTokenException && mismatch.expecting != Token.EOF
                    ? expected + " is missing before " + found + hint
                    : "expected " + expected + ", but found " + found + hint;
        }
        return atEnd
                ? "the text ends too early; is a ';' or a '}' missing?"
                : "this cannot be read from " + found + " on"
                        + (hint.isEmpty() ? "; is something missing before it?" : hint);
    }

    /** The parser tries a path as a whole, and so fails at its start whatever is wrong with it. */
    private static boolean followsCount(TokenStream tokens, Token token) {
        return IntStream.iterate(token.getTokenIndex() - 1, at -> at >= 0, at -> at - 1)
                .mapToObj(at -> tokens.get(at).getText())
                .filter(text -> !text.isBlank())
                .skip(1)
                .limit(1)
                .anyMatch("#"::equals);
    }

    private static String expected(int tokenType, IParserErrorContext context) {
        if (tokenType == Token.EOF) {
            return "a model, such as 'net Name { ... }'";
        }
        String token = context.getTokenNames()[tokenType];
        if (token.equals("'}'") && context.getCurrentContext() instanceof Model model) {
            return "'param', " + declarations(model) + ", 'measure' or '}'";
        } else if (token.equals("'}'") && context.getCurrentContext() instanceof Page) {
            return "a declaration, such as 'place' or 'transition', or '}'";
        }
        return token.equals("'}'") && context.getCurrentContext() instanceof Compartment
                ? "'state', 'initial', 'transition', 'region', a pseudostate or '}'"
                : token;
    }

    private static String declarations(Model model) {
        if (model instanceof Statechart) {
            return "'state', 'initial', 'transition', 'region', a pseudostate, 'signal', 'variable'";
        } else if (model instanceof Automaton) {
            return "'state', 'initial', 'event', 'transition'";
        } else if (model instanceof QueueingNetwork) {
            return "'class', 'source', 'station'";
        } else if (model instanceof FluidNet) {
            return "'place', 'fluid place', 'transition', 'holding transition', 'flow', 'conflicts'";
        } else if (model instanceof ColoredNet) {
            return "'color', 'place', 'transition'";
        }
        return model instanceof Net ? "'place', 'transition'" : "'variable', 'action', 'reward'";
    }
}
