package org.sojourn.exchange.pnml;

import java.util.regex.Pattern;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Wording;

/** Reads PNML (ISO/IEC 15909-2, grammar of 2009), and the dialect of it that PIPE and Storm write. */
public final class PnmlReader {
    private static final Pattern PLAIN_TYPE =
            Pattern.compile("(?i).*(ptnet|pnmlcoremodel|ptNetb|P/T net)(\\.\\w+)?/?|");
    private static final Pattern COLORED_TYPE =
            Pattern.compile("(?i).*(symmetricnet|pt-hlpng|highlevelnet)(\\.\\w+)?/?");

    private PnmlReader() {}

    public static Script read(XmlElement root) {
        Script script = new Script();
        for (XmlElement net : root.children("net")) {
            script.add(PnmlGraph.subject(net).name(), net.attribute("id").orElse(""), () -> net(net));
        }
        return script;
    }

    private static ModelScript net(XmlElement net) {
        String type = net.attribute("type").orElse("");
        if (COLORED_TYPE.matcher(type).matches()) {
            return new SymmetricReader(new PnmlGraph(net)).read();
        } else if (!PLAIN_TYPE.matcher(type).matches()) {
            throw net.error("only place/transition nets and symmetric nets can be read, and this net has the type '"
                    + type + "'");
        }
        return new PlainReader(new PnmlGraph(net)).read();
    }

    static void noteUntimed(ModelScript script, long transitions) {
        if (transitions > 0) {
            script.note(
                    script.model().location(),
                    "the file gives no timing for " + Wording.count(transitions, "transition")
                            + ", which became exponential with rate 1; convert it to .sdes to set delays");
        }
    }
}
