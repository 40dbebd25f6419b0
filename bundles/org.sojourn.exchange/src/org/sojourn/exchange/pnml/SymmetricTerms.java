package org.sojourn.exchange.pnml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.PhraseParser;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.symmetric.ColorClass;
import org.sojourn.exchange.symmetric.SymmetricNet;
import org.sojourn.exchange.xml.XmlElement;

/** Reads the sorts and terms of PNML's symmetric nets. A variable of a product sort becomes one for each component. */
final class SymmetricTerms {
    private static final Pattern COMPARISON = Pattern.compile("(less|greater)than(orequal)?|(l|g)(t|eq)");

    private final SymmetricNet net;
    private final Map<String, XmlElement> declarations = new HashMap<>();
    private final Map<Object, ColorClass> classes = new HashMap<>();
    private final Map<String, List<Phrase>> symbols = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<XmlElement> unfinished = new HashSet<>();

    SymmetricTerms(List<XmlElement> labels, SymmetricNet net) {
        this.net = net;
        List<XmlElement> all =
                labels.stream().flatMap(label -> label.descendants().stream()).toList();
        all.forEach(element -> element.given("id").ifPresent(id -> declarations.put(id, element)));
        all.stream().filter(element -> element.name().equals("namedsort")).forEach(sort -> domain(content(sort)));
        for (XmlElement variable : all) {
            if (variable.name().equals("variabledecl")) {
                List<Phrase> components = new ArrayList<>();
                for (ColorClass of : domain(content(variable))) {
                    String name = unique(variable.given("name").orElse(variable.required("id")));
                    net.variable(name, of);
                    components.add(Phrase.name(name));
                }
                symbols.put(variable.required("id"), components);
            }
        }
    }

    /** The one element inside another. */
    static XmlElement content(XmlElement wrapper) {
        if (wrapper.children().isEmpty()) {
            throw wrapper.error(wrapper + " is empty");
        }
        return wrapper.children().get(0);
    }

    List<ColorClass> domain(XmlElement sort) {
        return switch (sort.name()) {
            case "dot" -> List.of();
            case "usersort" ->
                declared(sort, "declaration", found -> {
                    if (!found.name().equals("namedsort")) {
                        throw Unfit.lacking("<" + found.name() + "> as a sort");
                    }
                    return domain(content(found));
                });
            case "productsort" ->
                sort.children().stream().flatMap(part -> domain(part).stream()).toList();
            case "finiteenumeration", "cyclicenumeration", "finiteintrange", "bool" -> List.of(colorClass(sort));
            default -> throw Unfit.lacking("the sort <" + sort.name() + "> in a symmetric net");
        };
    }

    /** Ranges with equal ends are one sort, since a constant names its range by them. */
    private ColorClass colorClass(XmlElement sort) {
        boolean listed = sort.name().endsWith("enumeration");
        Object key = listed ? sort : List.of(sort.attribute("start"), sort.attribute("end"));
        if (!classes.containsKey(key)) {
            List<XmlElement> constants = sort.children("feconstant");
            ColorClass.Part part = sort.name().equals("finiteintrange")
                    ? ColorClass.Part.interval(
                            "", "", Code.number(sort.required("start")), Code.number(sort.required("end")))
                    : ColorClass.Part.of(
                            "",
                            listed
                                    ? constants.stream()
                                            .map(each -> each.given("name").orElse("?"))
                                            .toList()
                                    : List.of("false", "true"));
            String name = declarations.values().stream()
                    .filter(owner -> owner.children().contains(sort))
                    .flatMap(owner -> owner.given("name").stream())
                    .findFirst()
                    .orElse(sort.name());
            ColorClass made = new ColorClass(unique(name), List.of(part), true);
            classes.put(key, made);
            net.colorClass(made, sort.location());
            for (int i = 0; i < constants.size(); i++) {
                symbols.put(constants.get(i).required("id"), List.of(SymmetricNet.color(made, i)));
            }
        }
        return classes.get(key);
    }

    Phrase multiset(XmlElement term) {
        List<XmlElement> operands = operands(term);
        return switch (term.name()) {
            case "add", "subtract" ->
                Phrase.join(
                                term.name().equals("add") ? "+" : "-",
                                operands.stream().map(this::multiset).toList())
                        .orElse(Phrase.ZERO);
            case "numberof", "scalarproduct" -> {
                boolean counted = operand(term, 0).name().equals("numberconstant");
                Phrase copies =
                        counted ? PhraseParser.parse(operands.get(0).required("value"), Dialect.PIPE) : Phrase.ONE;
                yield Phrase.operation(
                        "*",
                        copies,
                        Phrase.join(
                                        "+",
                                        operands.stream()
                                                .skip(counted ? 1 : 0)
                                                .map(this::multiset)
                                                .toList())
                                .orElse(Phrase.ZERO));
            }
            case "empty" -> Phrase.ZERO;
            default -> Phrase.tuple(components(term));
        };
    }

    Phrase condition(XmlElement term) {
        Matcher comparison = COMPARISON.matcher(term.name());
        if (comparison.matches()) {
            return Phrase.operation(
                    (term.name().startsWith("l") ? "<" : ">") + (term.name().contains("eq") ? "=" : ""),
                    single(operand(term, 0)),
                    single(operand(term, 1)));
        }
        return switch (term.name()) {
            case "and", "or" ->
                Phrase.join(
                                term.name().equals("and") ? "&&" : "||",
                                operands(term).stream().map(this::condition).toList())
                        .orElseThrow(() -> term.error(term + " is empty"));
            case "not" -> Phrase.operation("!", condition(operand(term, 0)));
            case "imply" -> Phrase.operation("->", condition(operand(term, 0)), condition(operand(term, 1)));
            case "booleanconstant" -> Phrase.name(term.required("value"));
            case "equality" -> equal(term);
            case "inequality" -> Phrase.operation("!", equal(term));
            case "variable" -> Phrase.operation("==", Phrase.call("CN", single(term)), Phrase.number(2));
            default -> throw Unfit.lacking("the condition <" + term.name() + ">");
        };
    }

    private Phrase equal(XmlElement term) {
        List<Phrase> left = components(operand(term, 0));
        List<Phrase> right = components(operand(term, 1));
        if (left.size() != right.size()) {
            throw term.error(term + " compares values of two sorts");
        }
        return Phrase.join(
                        "&&",
                        IntStream.range(0, left.size())
                                .mapToObj(i -> Phrase.operation("==", left.get(i), right.get(i)))
                                .toList())
                .orElse(Phrase.name("true"));
    }

    /** The elements of the tuple that a term stands for. Each is a colour, or a set of them. */
    private List<Phrase> components(XmlElement term) {
        return switch (term.name()) {
            case "dotconstant" -> List.of();
            case "tuple" ->
                operands(term).stream()
                        .flatMap(part -> components(part).stream())
                        .toList();
            case "variable" -> symbol(term, "refvariable");
            case "useroperator" -> symbol(term, "declaration");
            case "all" ->
                domain(content(term)).stream().map(of -> Phrase.name(of.name())).toList();
            case "successor", "predecessor" ->
                List.of(Phrase.operation(term.name().equals("successor") ? "++" : "--", single(operand(term, 0))));
            case "finiteintrangeconstant" -> {
                XmlElement range = content(term);
                Code number = Code.number(term.required("value")).with("-", Code.number(range.required("start")));
                yield List.of(SymmetricNet.color(
                        colorClass(range), (int) number.value().orElseThrow()));
            }
            case "add", "subtract" ->
                Phrase.join(
                                term.name().equals("add") ? "+" : "-",
                                operands(term).stream().map(this::single).toList())
                        .stream()
                        .toList();
            case "numberof" ->
                List.of(Phrase.operation(
                        "*",
                        PhraseParser.parse(operand(term, 0).required("value"), Dialect.PIPE),
                        single(operand(term, 1))));
            default -> throw Unfit.lacking("the term <" + term.name() + ">");
        };
    }

    /** A variable, a constant, or the element of a partition, which stands for all its constants. */
    private List<Phrase> symbol(XmlElement term, String attribute) {
        return Optional.ofNullable(symbols.get(term.required(attribute)))
                .orElseGet(() -> declared(term, attribute, found -> {
                    if (!found.name().equals("partitionelement")) {
                        throw Unfit.lacking("<" + found.name() + "> in a symmetric net");
                    }
                    return Phrase.join(
                                    "+",
                                    found.children().stream().map(this::single).toList())
                            .stream()
                            .toList();
                }));
    }

    private <T> T declared(XmlElement reference, String attribute, Function<XmlElement, T> reader) {
        XmlElement found = declarations.get(reference.required(attribute));
        if (found == null || !unfinished.add(found)) {
            throw reference.error("'" + reference.required(attribute) + "' is not declared, or is declared by itself");
        }
        T value = reader.apply(found);
        unfinished.remove(found);
        return value;
    }

    private Phrase single(XmlElement term) {
        List<Phrase> components = components(term);
        if (components.size() != 1) {
            throw Unfit.lacking("a tuple in the place of a single colour");
        }
        return components.get(0);
    }

    private static List<XmlElement> operands(XmlElement term) {
        return term.children("subterm").stream().map(SymmetricTerms::content).toList();
    }

    private static XmlElement operand(XmlElement term, int index) {
        return operands(term).stream()
                .skip(index)
                .findFirst()
                .orElseThrow(() -> term.error(term + " lacks an operand"));
    }

    private String unique(String wanted) {
        String name = ModelScript.tidy(wanted);
        while (!names.add(name)) {
            name += "_";
        }
        return name;
    }
}
