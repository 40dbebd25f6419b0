package org.sojourn.edit;

import org.sojourn.lang.syntax.Names;

/** The classes of models that can be drawn from nothing. */
public enum ModelClass {
    NET("Petri net", "net", ""),
    COLORED_NET("Coloured net", "colored net", ""),
    FLUID_NET("Fluid net", "fluid net", ""),
    QUEUEING_NETWORK("Queueing network", "queueing network", ""),
    AUTOMATON("Automaton", "automaton", ModelClass.FIRST_STATE),
    STATECHART("Statechart", "statechart", ModelClass.FIRST_STATE),
    SDES("SDES", "sdes", "");

    private static final String FIRST_STATE = "  initial S1;\n\n  state S1;\n";

    private final String title;
    private final String keyword;
    private final String body;

    ModelClass(String title, String keyword, String body) {
        this.title = title;
        this.keyword = keyword;
        this.body = body;
    }

    public String title() {
        return title;
    }

    /** The text of the least valid model. */
    public String blank(String name) {
        return keyword + " " + Names.spell(name) + " {\n" + body + "}\n";
    }
}
