package org.sojourn.exchange.plain;

import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;

/** Writes {@link Phrase}s with the operators of C. A format says how it differs. */
public abstract class PhrasePrinter {
    private static final int ATOM = 8;

    protected final PlainNet net;

    protected PhrasePrinter(PlainNet net) {
        this.net = net;
    }

    /** Of a call, an observation, a remainder or a conditional: text that needs no parentheses around it. */
    protected abstract String special(Phrase phrase);

    protected String count(String place) {
        return "#" + place;
    }

    protected String operator(Phrase operation) {
        return " " + operation.text() + " ";
    }

    public final String print(Phrase phrase) {
        if (level(phrase) == ATOM) {
            return switch (phrase.form()) {
                case NUMBER -> phrase.text();
                case NAME -> net.name(Form.NAME, phrase.text());
                case COUNT -> count(net.name(Form.COUNT, phrase.text()));
                default -> special(phrase);
            };
        } else if (phrase.operands().size() == 1) {
            return phrase.text() + at(ATOM, phrase.operand(0));
        }
        return at(level(phrase), phrase.operand(0)) + operator(phrase) + at(level(phrase) + 1, phrase.operand(1));
    }

    /** The operands, separated by commas. */
    protected final String arguments(Phrase call) {
        return call.operands().stream().map(this::print).collect(Collectors.joining(", "));
    }

    protected final String conditional(Phrase choice) {
        return "(" + print(choice.operand(0)) + " ? " + print(choice.operand(1)) + " : " + print(choice.operand(2))
                + ")";
    }

    /** For a function that the format lacks: its value, if no parameter or marking can change that. */
    protected final String workedOut(Phrase call) {
        OptionalDouble value = call.contains(Form.NAME)
                ? OptionalDouble.empty()
                : net.constants().value(call);
        return "(" + value.orElseThrow(() -> lacking(call)) + ")";
    }

    private static Unfit lacking(Phrase phrase) {
        return new Unfit(
                "the format has nothing like " + phrase.text() + (phrase.form() == Form.OBSERVATION ? "{...}" : ""));
    }

    private String at(int needed, Phrase phrase) {
        return level(phrase) < needed ? "(" + print(phrase) + ")" : print(phrase);
    }

    /** Tools disagree on how tightly a prefix binds, so it gets parentheses wherever that could matter. */
    private static int level(Phrase phrase) {
        if (phrase.form() != Form.OPERATION || phrase.text().matches("[?%]")) {
            return ATOM;
        }
        return phrase.operands().size() == 1 ? 0 : Code.level(phrase.text());
    }
}
