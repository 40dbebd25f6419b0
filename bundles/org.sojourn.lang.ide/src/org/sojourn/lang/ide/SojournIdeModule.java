package org.sojourn.lang.ide;

import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.formatting2.IFormattableDocument;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.sojourn.lang.syntax.SojournFormatter;

/** The editor services that are written by hand. */
public class SojournIdeModule extends AbstractSojournIdeModule {
    public Class<? extends IFormatter2> bindIFormatter2() {
        return TextFormatter.class;
    }

    /** For a text, Xtext hands the formatter the resource and not its root. */
    public static class TextFormatter extends SojournFormatter {
        @Override
        public void format(Object root, IFormattableDocument document) {
            super.format(
                    root instanceof Resource resource ? resource.getContents().get(0) : root, document);
        }
    }
}
