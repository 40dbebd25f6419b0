package org.sojourn.ui.translate;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sojourn.run.Conversion;

/** The forms that the workbench offers to write a model in, with their names. */
final class Forms {
    static final List<Conversion> EXPORTED = List.of(
            Conversion.PNML,
            Conversion.TIMENET,
            Conversion.PNPRO,
            Conversion.PRISM,
            Conversion.DOT,
            Conversion.STATES_DOT,
            Conversion.MTX,
            Conversion.UML,
            Conversion.XMI);
    static final List<Conversion> ALL = Stream.concat(
                    Stream.of(Conversion.NET, Conversion.FULL_NET, Conversion.FLAT, Conversion.SDES), EXPORTED.stream())
            .toList();

    private Forms() {}

    static String title(Conversion form) {
        return switch (form) {
            case NET -> "Petri net";
            case FULL_NET -> "Petri net, not simplified";
            case FLAT -> "Flat net";
            case TIMENET -> "TimeNET eDSPN";
            case PNPRO -> "GreatSPN project";
            case DOT -> "Graphviz, the net";
            case STATES_DOT -> "Graphviz, the state graph";
            case MTX -> "Matrix Market, the generator";
            default -> form.word().toUpperCase(Locale.ROOT);
        };
    }
}
