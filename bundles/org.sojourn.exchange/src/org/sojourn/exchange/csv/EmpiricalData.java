package org.sojourn.exchange.csv;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/** Puts the observations that a model keeps in CSV files into the model, so that it stands alone. */
public final class EmpiricalData {
    private EmpiricalData() {}

    /**
     * Rewrites each {@code empirical(file = ...)} of a valid model as {@code empirical(values = [...])}, and each {@code
     * csv("...")} as the tokens in that file.
     *
     * @param modelFile file names are relative to its folder
     */
    public static void embed(Model model, Path modelFile) {
        for (Tokens tokens : Models.within(model, Tokens.class)) {
            Colors.csvFile(tokens).ifPresent(file -> CsvTokens.embed(tokens, resolve(modelFile, file)));
        }
        for (Call call : Models.within(model, Call.class)) {
            Optional<String> file = text(call, "file");
            if (file.isPresent()) {
                List<Double> values = CsvColumn.read(resolve(modelFile, file.get()), text(call, "column"));
                call.getArguments().clear();
                call.getArguments()
                        .add(Expressions.argument(
                                "values",
                                Expressions.list(
                                        values.stream().map(Expressions::real).toList())));
            }
        }
    }

    private static Path resolve(Path modelFile, String name) {
        return modelFile.resolveSibling(name.replace('\\', '/').replace('\0', '?'));
    }

    private static Optional<String> text(Call call, String name) {
        return call.getArguments().stream()
                .filter(argument -> name.equals(argument.getName()))
                .map(argument -> ((StringLiteral) argument.getValue()).getValue())
                .findFirst();
    }
}
