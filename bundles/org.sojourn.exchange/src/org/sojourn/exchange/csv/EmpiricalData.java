package org.sojourn.exchange.csv;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/** Puts the observations that a model keeps in CSV files into the model, so that it stands alone. */
public final class EmpiricalData {
    private EmpiricalData() {}

    /**
     * Rewrites each {@code empirical(file = ...)} of a valid model as {@code empirical(values = [...])}.
     *
     * @param modelFile file names are relative to its folder
     */
    public static void embed(Model model, Path modelFile) {
        for (Call call : Models.within(model, Call.class)) {
            Optional<String> file = text(call, "file");
            if (file.isPresent()) {
                List<Double> values = CsvColumn.read(
                        modelFile.resolveSibling(file.get().replace('\\', '/').replace('\0', '?')),
                        text(call, "column"));
                call.getArguments().clear();
                call.getArguments()
                        .add(Expressions.argument(
                                "values",
                                Expressions.list(
                                        values.stream().map(Expressions::real).toList())));
            }
        }
    }

    private static Optional<String> text(Call call, String name) {
        return call.getArguments().stream()
                .filter(argument -> name.equals(argument.getName()))
                .map(argument -> ((StringLiteral) argument.getValue()).getValue())
                .findFirst();
    }
}
