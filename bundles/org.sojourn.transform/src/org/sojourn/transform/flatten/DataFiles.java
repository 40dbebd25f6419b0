package org.sojourn.transform.flatten;

import java.nio.file.Path;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.Call;
import org.sojourn.model.net.Net;
import org.sojourn.model.support.Origin;

/** Keeps the names of data files right when a module is copied into a net in another folder. */
final class DataFiles {
    private DataFiles() {}

    static boolean isName(EObject text) {
        return text.eContainer() instanceof Argument argument
                && (argument.getName() == null
                        ? "csv".equals(((Call) argument.eContainer()).getFunction())
                                && argument.eContainer().eContents().get(0) == argument
                        : argument.getName().equals("file"));
    }

    /** The name of a data file beside a module, as seen from the net. */
    static String fromNet(String name, EObject source, Net net) {
        Path module =
                Path.of(Origin.of(source).file()).toAbsolutePath().normalize().resolveSibling("");
        Path folder =
                Path.of(Origin.of(net).file()).toAbsolutePath().normalize().resolveSibling("");
        if (Origin.of(source).file().isEmpty() || module.equals(folder) || name.matches("(?s)([/\\\\]|[A-Za-z]:).*")) {
            return name;
        }
        return (module.getRoot().equals(folder.getRoot()) ? folder.relativize(module) : module)
                        .toString()
                        .replace('\\', '/')
                + "/" + name;
    }
}
