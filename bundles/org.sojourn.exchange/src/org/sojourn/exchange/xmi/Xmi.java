package org.sojourn.exchange.xmi;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.xml.sax.InputSource;

/** Models as XMI, the form in which other EMF tools exchange them. */
public final class Xmi {
    private Xmi() {}

    public static boolean recognises(XmlElement root) {
        return root.name().equals(CorePackage.Literals.MODEL_FILE.getName());
    }

    /** The resource has no resource set, so a reference to another file is never followed. */
    public static ModelFile read(String text, String file) {
        Models.registerMetamodels();
        XMLResource resource = new XMIResourceImpl(URI.createURI("model.xmi"));
        try {
            resource.load(
                    new InputSource(new StringReader(text.stripLeading())),
                    Map.of(
                            XMLResource.OPTION_DEFER_IDREF_RESOLUTION, true,
                            XMLResource.OPTION_USE_PACKAGE_NS_URI_AS_LOCATION, false,
                            XMLResource.OPTION_PARSER_FEATURES,
                                    Map.of("http://apache.org/xml/features/disallow-doctype-decl", true)));
        } catch (IOException | ClassCastException | IllegalArgumentException e) {
            int line = resource.getErrors().isEmpty()
                    ? 0
                    : resource.getErrors().get(0).getLine();
            String reason = String.valueOf(e.getMessage())
                    .replaceAll("^[\\w.]+Exception: | \\(model.xmi, .*", "")
                    .replaceAll("[\\w.]+\\.(\\w+)Impl@\\w+(?: \\([^)]*\\))*+", "$1");
            throw new ModelException(new Location(file, line, 0), "this is no valid Sojourn model: " + reason);
        }
        if (!(resource.getContents().get(0) instanceof ModelFile models)) {
            throw new ModelException(Location.of(file), "this XMI file holds no Sojourn model");
        }
        Origin.set(models, Location.of(file));
        return models;
    }

    public static String write(ModelFile file) {
        XMLResource resource = new XMIResourceImpl(URI.createURI("model.xmi"));
        resource.getContents().add(EcoreUtil.copy(file));
        StringWriter text = new StringWriter();
        try {
            resource.save(text, Map.of(XMLResource.OPTION_ENCODING, "UTF-8", Resource.OPTION_LINE_DELIMITER, "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
