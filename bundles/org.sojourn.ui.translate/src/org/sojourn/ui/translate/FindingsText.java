package org.sojourn.ui.translate;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.sojourn.diagnostic.Diagnostic;

/** The box in which the wizards list what does not carry over. */
final class FindingsText {
    private FindingsText() {}

    /** It fills the rest of a page of three columns. */
    static Text create(Composite page) {
        Text box = new Text(page, SWT.BORDER | SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
        GridDataFactory.fillDefaults()
                .span(3, 1)
                .grab(true, true)
                .hint(620, 240)
                .applyTo(box);
        return box;
    }

    static Stream<String> lines(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .map(each ->
                        (each.location().line() > 0 ? "Line " + each.location().line() + ": " : "") + each.message());
    }

    static String of(List<Diagnostic> diagnostics) {
        return lines(diagnostics).collect(Collectors.joining("\n\n"));
    }
}
