package org.sojourn.exchange.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Wording;

/** Reads one column of numbers from a CSV file as a spreadsheet saves it. */
public final class CsvColumn {
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=(.)\"?\n");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
    /** A number such as 1,234, whose mark may as well group thousands. */
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    record Cell(String text, Location location) {}

    /** @param columns by heading, all of one length */
    record Table(Map<String, List<Cell>> columns, String separator) {}

    /** A file's text, and the separators that it may have. */
    record Source(String body, List<String> separators) {
        static Source of(Path file) {
            String text = TextFile.read(file).value();
            Matcher declared = SEPARATOR_LINE.matcher(text);
            return declared.lookingAt()
                    ? new Source(text.substring(declared.end() - 1), List.of(declared.group(1)))
                    : new Source(text, List.of("\t", ";", ",", "|"));
        }
    }

    private CsvColumn() {}

    /** @param heading of the column; if empty, the file must have a single column */
    public static List<Double> read(Path file, Optional<String> heading) {
        Source source = Source.of(file);
        String body = source.body;
        Location whole = Location.of(file.toString());
        for (String separator : source.separators) {
            Optional<List<Cell>> cells = heading.isPresent()
                    ? below(heading.get(), rows(body, separator, whole))
                    : only(rows(body, separator, whole), body);
            if (cells.isPresent()) {
                return numbers(cells.get(), separator, whole);
            }
        }
        throw new ModelException(
                whole,
                heading.map(name -> "no column has the heading '" + name + "'")
                        .orElse("the file has several columns; name one with column = \"...\""));
    }

    /** The columns below the first row that has all of the headings. */
    static Table table(Path file, List<String> headings) {
        Source source = Source.of(file);
        Location whole = Location.of(file.toString());
        for (String separator : source.separators) {
            List<List<Cell>> rows = rows(source.body, separator, whole);
            for (int r = 0; r < rows.size(); r++) {
                List<String> header = rows.get(r).stream()
                        .map(cell -> cell.text().toLowerCase(Locale.ROOT))
                        .toList();
                if (headings.stream()
                        .allMatch(heading -> Collections.frequency(header, heading.toLowerCase(Locale.ROOT)) == 1)) {
                    List<List<Cell>> body = rows.subList(r + 1, rows.size());
                    return new Table(
                            headings.stream()
                                    .collect(Collectors.toMap(
                                            heading -> heading,
                                            heading -> body.stream()
                                                    .map(row -> cell(
                                                                    row,
                                                                    header.indexOf(heading.toLowerCase(Locale.ROOT)),
                                                                    header.size())
                                                            .orElse(new Cell(
                                                                    "",
                                                                    row.get(0).location())))
                                                    .toList())),
                            separator);
                }
            }
        }
        throw new ModelException(whole, "no row has each of the headings " + Wording.list(headings) + " once");
    }

    /** No rows if the quotes do not fit this separator. */
    static List<List<Cell>> rows(String text, String separator, Location file) {
        CSVFormat format = CSVFormat.EXCEL
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<List<Cell>> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord row : parser) {
                Location line = new Location(file.file(), (int) parser.getCurrentLineNumber(), 0);
                List<Cell> cells = row.stream()
                        .map(value -> new Cell(value.replace('\u00A0', ' ').strip(), line))
                        .toList();
                if (cells.stream().anyMatch(cell -> !cell.text().isEmpty())) {
                    rows.add(cells);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
        return rows;
    }

    private static Optional<List<Cell>> below(String heading, List<List<Cell>> rows) {
        for (int r = 0; r < rows.size(); r++) {
            List<Cell> header = rows.get(r);
            int[] matches = IntStream.range(0, header.size())
                    .filter(c -> header.get(c).text().equalsIgnoreCase(heading.strip()))
                    .toArray();
            if (matches.length > 1) {
                throw new ModelException(
                        header.get(0).location(), "several columns have the heading '" + heading + "'");
            }
            if (matches.length == 1) {
                return Optional.of(rows.stream()
                        .skip(r + 1L)
                        .flatMap(row -> cell(row, matches[0], header.size()).stream())
                        .toList());
            }
        }
        return Optional.empty();
    }

    static Optional<Cell> cell(List<Cell> row, int column, int width) {
        if (row.stream().skip(width).anyMatch(cell -> !cell.text().isEmpty())) {
            throw new ModelException(
                    row.get(0).location(), "this row has more fields than the heading; is a decimal comma not quoted?");
        }
        return row.stream().skip(column).findFirst().filter(cell -> !cell.text().isEmpty());
    }

    /** Without a heading to go by, 1,5 could be one number or two, so no separator may occur. */
    private static Optional<List<Cell>> only(List<List<Cell>> rows, String text) {
        if (text.chars().anyMatch(c -> "\t;,|".indexOf(c) >= 0)) {
            return Optional.empty();
        }
        return Optional.of(rows.stream()
                .map(row -> row.get(0))
                .dropWhile(cell -> cell.text().matches("\\p{L}.*"))
                .toList());
    }

    static List<Double> numbers(List<Cell> cells, String separator, Location file) {
        if (cells.isEmpty()) {
            throw new ModelException(file, "the column holds no numbers");
        }
        for (Cell cell : cells) {
            if (!NUMBER.matcher(cell.text()).matches() || Double.isInfinite(parse(cell))) {
                throw new ModelException(
                        cell.location(),
                        "'" + cell.text() + "' is not a plain number; write it without units or grouping");
            }
        }
        List<Cell> commas =
                cells.stream().filter(cell -> cell.text().contains(",")).toList();
        List<Cell> points =
                cells.stream().filter(cell -> cell.text().contains(".")).toList();
        if (!commas.isEmpty() && !points.isEmpty()) {
            throw new ModelException(
                    commas.get(0).location(),
                    "the column has both '" + commas.get(0).text() + "' and '"
                            + points.get(0).text() + "'; use one decimal mark, and no grouping");
        }
        List<Cell> unusual = separator.equals(";") ? points : commas;
        if (!unusual.isEmpty()
                && unusual.stream()
                        .allMatch(cell -> GROUPED.matcher(cell.text()).matches())) {
            throw new ModelException(
                    unusual.get(0).location(),
                    "the mark in '" + unusual.get(0).text()
                            + "' could group thousands or start the decimals; save with commas between fields,"
                            + " decimal points and no grouping");
        }
        return cells.stream().map(CsvColumn::parse).toList();
    }

    private static double parse(Cell cell) {
        return Double.parseDouble(cell.text().replace(',', '.'));
    }
}
