package org.sojourn.lang.syntax;

import com.google.inject.Inject;
import java.math.BigDecimal;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.ValueConverterException;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.sojourn.lang.services.SojournGrammarAccess;

/** Between the text of names, numbers and strings, and their values. */
public class SojournValueConverters extends AbstractDeclarativeValueConverterService {
    @Inject
    private SojournGrammarAccess grammar;

    private record Converter<T>(Function<String, T> read, Function<T, String> write) implements IValueConverter<T> {
        @Override
        public T toValue(String text, INode node) {
            try {
                // The parser passes null for a name that is missing, which it has reported already.
                return text == null ? null : read.apply(text);
            } catch (NumberFormatException e) {
                // Xtext would show the message of a cause in place of this one.
                throw new ValueConverterException(
                        text.isBlank() ? "a number is missing" : "the number " + text + " is out of range", node, null);
            }
        }

        @Override
        public String toString(T value) {
            return write.apply(value);
        }
    }

    @ValueConverter(rule = "Name")
    public IValueConverter<String> name() {
        return new Converter<>(SojournValueConverters::readName, Names::spell);
    }

    @ValueConverter(rule = "ValueName")
    public IValueConverter<String> valueName() {
        return nameOtherThan(grammar.getValueWordRule());
    }

    @ValueConverter(rule = "OutputName")
    public IValueConverter<String> outputName() {
        return nameOtherThan(grammar.getClauseWordRule());
    }

    @ValueConverter(rule = "StationName")
    public IValueConverter<String> stationName() {
        return nameOtherThan(grammar.getRouteWordRule());
    }

    @ValueConverter(rule = "TargetName")
    public IValueConverter<String> targetName() {
        return nameOtherThan(grammar.getFlowWordRule());
    }

    @ValueConverter(rule = "ColorName")
    public IValueConverter<String> colorName() {
        return nameOtherThan(grammar.getSortWordRule());
    }

    @ValueConverter(rule = "INTEGER")
    public IValueConverter<Long> integer() {
        return new Converter<>(Long::valueOf, Object::toString);
    }

    @ValueConverter(rule = "REAL")
    public IValueConverter<Double> real() {
        return new Converter<>(
                SojournValueConverters::readReal,
                value -> value.toString().replace(".0E", "e").replace('E', 'e'));
    }

    @ValueConverter(rule = "Coordinate")
    public IValueConverter<Double> coordinate() {
        return new Converter<>(
                text -> readReal(text.replace(" ", "")),
                value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    /** Only a quote and a backslash are escaped, so that a Windows path can be pasted in. */
    @ValueConverter(rule = "STRING")
    public IValueConverter<String> string() {
        return new Converter<>(
                text -> text.replaceAll("^\"|\"$", "").replaceAll("\\\\([\\\\\"])", "$1"),
                value -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
    }

    private static IValueConverter<String> nameOtherThan(ParserRule words) {
        Set<String> taken = GrammarUtil.containedKeywords(words).stream()
                .map(Keyword::getValue)
                .collect(Collectors.toSet());
        return new Converter<>(
                SojournValueConverters::readName, name -> taken.contains(name) ? Names.quote(name) : Names.spell(name));
    }

    private static String readName(String text) {
        if (text.equals("``")) {
            throw new ValueConverterException("a name cannot be empty", null, null);
        }
        return Names.read(text);
    }

    private static Double readReal(String text) {
        double value = Double.parseDouble(text);
        if (Double.isInfinite(value) || value == 0 && new BigDecimal(text).signum() != 0) {
            throw new NumberFormatException(text);
        }
        return value;
    }
}
