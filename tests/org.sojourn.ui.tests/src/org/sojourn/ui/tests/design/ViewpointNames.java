package org.sojourn.ui.tests.design;

import java.io.StringReader;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.sojourn.edit.Kind;
import org.sojourn.model.support.Models;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Finds what a viewpoint names and the product lacks. Sirius would notice that only when the expression is evaluated. */
final class ViewpointNames {
    private static final Set<String> OF_AQL = Set.of("oclIsKindOf", "size", "select", "notEmpty");
    private static final Pattern TYPE = Pattern.compile("(\\w+)::(\\w+)");
    private static final Pattern FEATURE = Pattern.compile("\\.(\\w++)(?!\\()");
    /** No argument in the viewpoint has parentheses of its own. */
    private static final Pattern CALL = Pattern.compile("(?:\\.|->)(\\w+)\\((?=([^()]*))");

    private static final Pattern LITERAL = Pattern.compile("'([^']*)'");

    private final List<Element> elements;
    private final List<String> problems = new ArrayList<>();
    private final Map<String, EPackage> metamodels = new HashMap<>();
    private final List<Method> services = new ArrayList<>();
    private final Set<String> called = new HashSet<>();

    private ViewpointNames(String viewpoint) throws Exception {
        NodeList all = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(viewpoint)))
                .getElementsByTagName("*");
        elements = IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .toList();
    }

    static List<String> problems(String viewpoint, Path bundle) throws Exception {
        Models.registerMetamodels();
        ViewpointNames names = new ViewpointNames(viewpoint);
        names.declarations();
        for (Element element : names.elements) {
            for (int i = 0; i < element.getAttributes().getLength(); i++) {
                names.check(element, element.getAttributes().item(i), bundle);
            }
        }
        names.services.stream()
                .filter(service -> !names.called.contains(service.getName()))
                .forEach(service -> names.problems.add("unused service " + service.getName()));
        for (Kind kind : Kind.values()) {
            names.require(names.elements.stream().anyMatch(tool -> isToolFor(tool, kind)), "no tool for " + kind);
        }
        return names.problems;
    }

    private static boolean isToolFor(Element tool, Kind kind) {
        return tool.getAttribute("name").equals(kind.name())
                && tool.getAttribute("label").equals(kind.title())
                && tool.getAttribute("xsi:type").endsWith("EdgeCreationDescription") == (kind.form() == Kind.Form.LINK);
    }

    private void declarations() throws ClassNotFoundException {
        for (Element element : elements) {
            if (element.getTagName().equals("metamodel")) {
                String uri = element.getAttribute("href").replace("#/", "");
                Optional.ofNullable(EPackage.Registry.INSTANCE.getEPackage(uri))
                        .ifPresentOrElse(
                                each -> metamodels.put(each.getName(), each),
                                () -> problems.add("no metamodel " + uri));
            } else if (element.getTagName().equals("ownedJavaExtensions")) {
                Stream.of(Class.forName(element.getAttribute("qualifiedClassName"))
                                .getDeclaredMethods())
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .forEach(services::add);
            }
        }
    }

    private void check(Element owner, Node attribute, Path bundle) {
        String value = attribute.getNodeValue();
        if (attribute.getNodeName().equals("domainClass")) {
            // Sirius takes only this bare name to mean any class.
            require(value.equals("EObject") || type(value).isPresent(), "no class " + value);
        } else if (attribute.getNodeName().equals("featureName")) {
            require(domain(owner).map(type -> type.getEStructuralFeature(value)).isPresent(), "no feature " + value);
        } else if (value.startsWith("/org.sojourn.")) {
            require(Files.exists(bundle.resolveSibling(value.substring(1))), "no file " + value);
        } else if (value.startsWith("aql:")) {
            found(LITERAL, value)
                    .map(each -> each.group(1))
                    .filter(word -> word.matches("[A-Z_]+"))
                    .forEach(word -> require(
                            Stream.of(Kind.values())
                                    .anyMatch(kind -> kind.name().equals(word)),
                            "no kind " + word));
            checkExpression(owner, LITERAL.matcher(value).replaceAll("text"));
        } else {
            require(!value.matches("(feature|service|ocl):.*"), "not AQL: " + value);
        }
    }

    private void checkExpression(Element owner, String expression) {
        found(TYPE, expression).forEach(each -> require(type(each.group()).isPresent(), "no class " + each.group()));
        found(FEATURE, expression)
                .forEach(each -> require(
                        domain(owner)
                                .map(type -> type.getEStructuralFeature(each.group(1)))
                                .isPresent(),
                        "no feature " + each.group(1)));
        found(CALL, expression).filter(each -> !OF_AQL.contains(each.group(1))).forEach(each -> {
            int parameters = each.group(2).isEmpty() ? 1 : 1 + each.group(2).split(",").length;
            called.add(each.group(1));
            require(
                    services.stream()
                            .anyMatch(one ->
                                    one.getName().equals(each.group(1)) && one.getParameterCount() == parameters),
                    "no service " + each.group(1) + " of " + parameters);
        });
    }

    /** The class that {@code self} has in an element's expressions. */
    private Optional<EClass> domain(Node node) {
        if (!(node instanceof Element element)) {
            return Optional.empty();
        }
        return element.hasAttribute("domainClass")
                ? type(element.getAttribute("domainClass"))
                : domain(node.getParentNode());
    }

    private Optional<EClass> type(String name) {
        String[] parts = name.split("::");
        return Optional.ofNullable(metamodels.get(parts[0]))
                .map(metamodel ->
                        metamodel.getEClassifier(parts[parts.length - 1]) instanceof EClass type ? type : null);
    }

    private static Stream<MatchResult> found(Pattern pattern, String text) {
        return pattern.matcher(text).results();
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            problems.add(problem);
        }
    }
}
