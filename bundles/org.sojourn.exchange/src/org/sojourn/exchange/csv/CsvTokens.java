package org.sojourn.exchange.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.csv.CsvColumn.Cell;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.net.Place;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.FieldSetting;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.RealSort;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.StringSort;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Dates;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Wording;

/** Reads initial tokens from a CSV file as a spreadsheet saves it: a token for each row, and a column for each field. */
final class CsvTokens {
    private static final double EXACT = 0x1p53;

    private final Map<String, Iterator<Expression>> columns = new HashMap<>();

    private CsvTokens() {}

    /** Puts the tokens of the file in place of those that name it. */
    static void embed(Tokens placeholder, Path file) {
        StateElement holder = (StateElement) placeholder.eContainer();
        Sort sort = Colors.tokenSort(holder).orElseThrow();
        String root = Colors.fields(sort).isEmpty() ? holder.getName().replaceAll(".*\\.|\\[-?\\d+]$", "") : "";
        Map<String, Sort> leaves = new LinkedHashMap<>();
        collect(root, sort, leaves);
        CsvColumn.Table table = CsvColumn.table(file, List.copyOf(leaves.keySet()));
        CsvTokens reader = new CsvTokens();
        leaves.forEach((heading, leaf) ->
                reader.columns.put(heading, values(table, heading, leaf).iterator()));
        List<Tokens> list = holder instanceof Place place ? place.getTokens() : ((StateVariable) holder).getTokens();
        List<Tokens> read = new ArrayList<>();
        while (reader.columns.values().iterator().next().hasNext()) {
            Tokens tokens = SdesFactory.eINSTANCE.createTokens();
            tokens.setValue(reader.next(root, sort));
            tokens.setCopies(EcoreUtil.copy(placeholder.getCopies()));
            read.add(tokens);
        }
        list.addAll(list.indexOf(placeholder), read);
        list.remove(placeholder);
    }

    private static String heading(String record, ColorField field) {
        return record.isEmpty() ? field.getName() : record + "." + field.getName();
    }

    private static void collect(String heading, Sort sort, Map<String, Sort> leaves) {
        if (Colors.fields(sort).isEmpty()) {
            leaves.put(heading, sort);
        }
        Colors.fields(sort).forEach(field -> collect(heading(heading, field), field.getSort(), leaves));
    }

    private Expression next(String heading, Sort sort) {
        if (Colors.fields(sort).isEmpty()) {
            return columns.get(heading).next();
        }
        RecordLiteral record = SdesFactory.eINSTANCE.createRecordLiteral();
        for (ColorField field : Colors.fields(sort)) {
            FieldSetting setting = SdesFactory.eINSTANCE.createFieldSetting();
            setting.setField(field);
            setting.setValue(next(heading(heading, field), field.getSort()));
            record.getSettings().add(setting);
        }
        return record;
    }

    private static List<Expression> values(CsvColumn.Table table, String heading, Sort sort) {
        List<Cell> cells = table.columns().get(heading);
        if (sort instanceof DateSort) {
            return CsvDates.read(cells).stream().map(Dates::literal).toList();
        } else if (cells.isEmpty() || !(sort instanceof RealSort || sort instanceof IntegerSort)) {
            return cells.stream().map(cell -> word(cell, sort)).toList();
        }
        List<Double> numbers =
                CsvColumn.numbers(cells, table.separator(), cells.get(0).location());
        return IntStream.range(0, cells.size())
                .mapToObj(row -> {
                    double number = numbers.get(row);
                    if (sort instanceof IntegerSort && (number != Math.rint(number) || Math.abs(number) >= EXACT)) {
                        throw new ModelException(
                                cells.get(row).location(),
                                "'" + heading + "' must be an integer below 9e15, not '"
                                        + cells.get(row).text() + "'");
                    }
                    return sort instanceof IntegerSort ? Expressions.integer((long) number) : Expressions.real(number);
                })
                .toList();
    }

    private static Expression word(Cell cell, Sort sort) {
        if (sort instanceof StringSort) {
            StringLiteral text = ExpressionFactory.eINSTANCE.createStringLiteral();
            text.setValue(cell.text().replaceAll("\\R", " "));
            return text;
        }
        List<String> words = sort instanceof ColorSort named
                ? named.getColor().getValues().stream().map(ColorValue::getName).toList()
                : List.of("false", "true");
        int index = words.indexOf(
                sort instanceof ColorSort ? cell.text() : cell.text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new ModelException(cell.location(), "'" + cell.text() + "' is none of " + Wording.list(words));
        }
        return sort instanceof ColorSort named
                ? Expressions.refer(named.getColor().getValues().get(index))
                : Expressions.truth(index == 1);
    }
}
