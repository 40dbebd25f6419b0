package org.sojourn.lang.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.check.ModelChecker;
import org.sojourn.lang.scoping.ArcSubscripts;
import org.sojourn.lang.scoping.DeclarationScopes;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.UsageException;

/** Between the text of the language and its models. */
public final class Language {

    private Language() {}

    /** Parses, links and checks a text. The name is the one that messages give as its file. */
    public static Checked<ModelFile> parse(String text, String name) {
        return checked(new ParsedText(newResource(), text, name));
    }

    /** The same for a text that may import others. */
    public static Checked<ModelFile> parse(String text, String name, Library library) {
        ParsedText parsed = new ParsedText(newResource(), text, name);
        library.follow(parsed.file(), name);
        return checked(parsed);
    }

    private static Checked<ModelFile> checked(ParsedText parsed) {
        return new Checked<>(parsed.file(), parsed.diagnostics(() -> LanguageValidator.findings(parsed.resource())));
    }

    /**
     * Parses definitions of the form {@code name = expression} as measures of a model that is given. They can name
     * that model's elements and each other, and do not become part of it.
     */
    public static Checked<List<Measure>> parseMeasures(List<String> definitions, Model observed) {
        StringBuilder text = new StringBuilder(observed instanceof Sdes ? "sdes" : "net").append(" Measures {");
        for (String definition : definitions) {
            int equals = definition.indexOf('=');
            String name = equals < 0 ? "" : definition.substring(0, equals).strip();
            if (name.isEmpty() || name.contains("{")) {
                throw new UsageException("a measure is given as NAME=EXPRESSION, such as 'busy=P{#Queue > 0}', not as '"
                        + definition + "'");
            }
            text.append("\nmeasure ")
                    .append(Names.spell(Names.read(name)))
                    .append('=')
                    .append(definition
                            .substring(equals + 1)
                            .strip()
                            .replaceFirst(";$", "")
                            .replaceAll("\\R", " "))
                    .append(';');
        }
        XtextResource resource = newResource();
        resource.eAdapters().add(new DeclarationScopes.Host(observed));
        ParsedText parsed = new ParsedText(resource, text + "}", "");
        List<Measure> measures = Models.within(parsed.file(), Measure.class);
        List<Diagnostic> diagnostics = parsed.diagnostics(() -> ModelChecker.checkMeasures(measures, observed)).stream()
                .map(d -> new Diagnostic(
                        d.severity(),
                        Location.NOWHERE,
                        "in '" + definitions.get(Math.max(0, d.location().line() - 2)) + "': " + d.message()))
                .toList();
        measures.forEach(measure -> Origin.set(measure, Location.NOWHERE));
        return new Checked<>(measures, diagnostics);
    }

    /** The formatted text of a valid file. One that was parsed keeps its comments and its line breaks. */
    public static String write(ModelFile file) {
        ModelFile written = file.eResource() instanceof XtextResource ? file : EcoreUtil.copy(file);
        if (written != file) {
            newResource().getContents().add(written);
        }
        return ArcSubscripts.asParsed(
                written,
                () -> Services.get(ISerializer.class)
                        .serialize(written, SaveOptions.newBuilder().format().getOptions()));
    }

    /** Parses a text into a new resource, and neither checks it nor follows its imports. */
    public static XtextResource load(XtextResource empty, String text) {
        // The sign in place of what is too deep makes sure of a syntax error, which SyntaxErrors then explains.
        String shallow = Nesting.excess(text)
                .map(excess -> text.substring(0, excess.offset()) + "$"
                        + SyntaxErrors.blanked(text, 0, text.length()).substring(excess.offset() + 1))
                .orElse(text);
        try {
            empty.load(
                    new ByteArrayInputStream(shallow.getBytes(StandardCharsets.UTF_8)),
                    Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return empty;
    }

    /** Xtext's way to read files into a resource set. EMF can validate them from then on. */
    public static Resource.Factory resourceFactory() {
        // A validator registers itself when it is made.
        Services.get(LanguageValidator.class);
        return Services.get(IResourceFactory.class);
    }

    static XtextResource newResource() {
        return placed(Services.get(XtextResource.class));
    }

    /** Gives a new resource the name and the resource set that linking needs. */
    public static XtextResource placed(XtextResource resource) {
        resource.setURI(URI.createURI("memory:/model.sdes"));
        new ResourceSetImpl().getResources().add(resource);
        return resource;
    }
}
