package org.sojourn.exchange.csv;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.csv.CsvColumn.Cell;

/**
 * Reads values of parameters from a CSV file as a spreadsheet saves it: a row for each with its name and its value, or a
 * row of names above one row of values.
 */
public final class CsvParameters {
    private static final Pattern VALUE = Pattern.compile("(?is)true|false|[+-]?[.,]?\\d.*");
    private static final Set<String> NAME_HEADINGS = Set.of("name", "parameter", "param");
    private static final double EXACT = 0x1p53;

    private record Setting(Cell name, Cell value) {}

    private CsvParameters() {}

    /**
     * Each name with its value, as {@code --set} takes it. A parameter whose cell is empty is left out.
     *
     * @throws ModelException if the file cannot be read, or holds no such table
     */
    public static Map<String, String> read(Path file) {
        CsvColumn.Source source = CsvColumn.Source.of(file);
        Location whole = Location.of(file.toString());
        for (String separator : source.separators()) {
            List<List<Cell>> rows = CsvColumn.rows(source.body(), separator, whole);
            List<Setting> settings = rows.stream().anyMatch(row -> row.size() > 1) ? find(rows) : List.of();
            if (!settings.isEmpty()) {
                return values(settings, separator);
            }
        }
        List<List<Cell>> rows = CsvColumn.rows(source.body(), "\t", whole);
        if (rows.size() == 2 && isValue(rows.get(1).get(0))) {
            return values(across(rows), ",");
        }
        throw new ModelException(
                whole,
                "the file holds no parameters; give each a row with its name and its value, or put a row of names"
                        + " above a row of values");
    }

    private static boolean isValue(Cell cell) {
        return VALUE.matcher(cell.text()).matches();
    }

    private static List<Setting> find(List<List<Cell>> rows) {
        for (int r = 0; r < rows.size(); r++) {
            List<Cell> row = rows.get(r);
            List<String> words = row.stream()
                    .map(cell -> cell.text().toLowerCase(Locale.ROOT))
                    .toList();
            int first = (int) words.stream().takeWhile(String::isEmpty).count();
            int name = IntStream.range(0, words.size())
                    .filter(c -> NAME_HEADINGS.contains(words.get(c)))
                    .findFirst()
                    .orElse(-1);
            if (name >= 0 && words.contains("value")) {
                return down(rows.subList(r + 1, rows.size()), name, words.indexOf("value"), row.size());
            } else if (isValue(row.get(first))) {
                return r == 0 ? List.of() : across(rows.subList(r - 1, rows.size()));
            } else if (first + 1 < row.size() && isValue(row.get(first + 1))) {
                return down(
                        rows.subList(r, rows.size()),
                        first,
                        first + 1,
                        rows.get(Math.max(0, r - 1)).size() > 1
                                ? rows.get(Math.max(0, r - 1)).size()
                                : row.size());
            }
        }
        return List.of();
    }

    private static List<Setting> down(List<List<Cell>> rows, int name, int value, int width) {
        return rows.stream()
                .flatMap(row -> CsvColumn.cell(row, value, width)
                        .map(cell -> new Setting(row.get(Math.min(name, row.size() - 1)), cell))
                        .stream())
                .toList();
    }

    private static List<Setting> across(List<List<Cell>> rows) {
        if (rows.size() > 2) {
            throw new ModelException(
                    rows.get(2).get(0).location(),
                    "a run takes one row of values, and this is a second; use 'sweep' to try several");
        }
        List<Cell> names = rows.get(0);
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(c ->
                        CsvColumn.cell(rows.get(1), c, names.size())
                                .map(cell -> new Setting(names.get(c), cell))
                                .stream())
                .toList();
    }

    private static Map<String, String> values(List<Setting> settings, String separator) {
        List<Cell> cells = settings.stream()
                .map(Setting::value)
                .filter(cell -> !isTruth(cell))
                .toList();
        Iterator<Double> numbers = (cells.isEmpty()
                        ? List.<Double>of()
                        : CsvColumn.numbers(cells, separator, cells.get(0).location()))
                .iterator();
        Map<String, String> values = new LinkedHashMap<>();
        for (Setting setting : settings) {
            String name = Normalizer.normalize(setting.name.text(), Normalizer.Form.NFC);
            String value = isTruth(setting.value)
                    ? setting.value.text().toLowerCase(Locale.ROOT)
                    : text(numbers.next(), setting.value);
            if (name.isEmpty() || values.put(name, value) != null) {
                throw new ModelException(
                        setting.value.location(),
                        name.isEmpty()
                                ? "the value '" + setting.value.text() + "' has no name"
                                : "'" + name + "' is given twice");
            }
        }
        return values;
    }

    private static boolean isTruth(Cell cell) {
        return cell.text().matches("(?i)true|false");
    }

    /** A spreadsheet may show an integer as 3.00 or 1E+06. */
    private static String text(double number, Cell cell) {
        return number == Math.rint(number) && Math.abs(number) < EXACT
                ? Long.toString((long) number)
                : cell.text().replace(',', '.');
    }
}
