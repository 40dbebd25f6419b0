package org.sojourn.lang.text;

import com.google.inject.Injector;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.lang.SojournStandaloneSetup;
import org.sojourn.lang.check.LanguageValidator;
import org.sojourn.lang.check.ModelChecker;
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
    private static final Injector INJECTOR = new SojournStandaloneSetup().createInjectorAndDoEMFRegistration();

    private Language() {}

    /** Parses, links and checks a text. The name is the one that messages give as its file. */
    public static Checked<ModelFile> parse(String text, String name) {
        ParsedText parsed = new ParsedText(newResource(), text, name);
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
        List<Diagnostic> diagnostics = parsed.diagnostics(() -> ModelChecker.checkMeasures(measures)).stream()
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
        ModelFile written = file;
        if (!(file.eResource() instanceof XtextResource)) {
            written = EcoreUtil.copy(file);
            newResource().getContents().add(written);
        }
        return INJECTOR.getInstance(ISerializer.class)
                .serialize(written, SaveOptions.newBuilder().format().getOptions());
    }

    private static XtextResource newResource() {
        XtextResource resource = INJECTOR.getInstance(XtextResource.class);
        resource.setURI(URI.createURI("memory:/model.sdes"));
        new ResourceSetImpl().getResources().add(resource);
        return resource;
    }
}
