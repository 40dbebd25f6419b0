package org.sojourn.run;

import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.diagnostic.Location;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Node;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.transform.NetTranslation;

/** The net of a statechart or a queueing network as text. A comment on each node says what it was made for. */
public final class NetText {
    private static final Pattern NODE =
            Pattern.compile("^  (place|transition) .*$", Pattern.MULTILINE | Pattern.UNIX_LINES);
    private static final Pattern TRACE = Pattern.compile("; // from .* \\| (.+):(\\d{1,9})\\s*$");

    private NetText() {}

    static String write(NetTranslation translation) {
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        file.getModels().add(translation.net());
        Iterator<Node> nodes = Models.declared(translation.net(), Node.class).iterator();
        return NODE.matcher(Language.write(file))
                .replaceAll(line -> Matcher.quoteReplacement(line.group() + trace(translation.source(nodes.next()))));
    }

    private static String trace(NamedElement source) {
        Location origin = Origin.of(source);
        String file = origin.file().replaceFirst("(?s).*[/\\\\]", "");
        return (" // from " + Subject.of(source) + (origin.line() > 0 ? " | " + file + ":" + origin.line() : ""))
                .replaceAll("\\R", " ");
    }

    /** Where the element stands that a line of such a text was made for. The file has no folder. */
    public static Optional<Location> origin(String line) {
        Matcher trace = TRACE.matcher(line);
        return trace.find()
                ? Optional.of(new Location(trace.group(1), Integer.parseInt(trace.group(2)), 0))
                : Optional.empty();
    }
}
