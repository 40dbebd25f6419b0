package org.sojourn.lang.check;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Severity;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Import;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.Models;

/** What there is to say about the file behind an import. The reader attaches it. */
public final class ImportReport extends AdapterImpl {
    private final List<Diagnostic> diagnostics;

    private ImportReport(List<Diagnostic> diagnostics) {
        this.diagnostics = diagnostics;
    }

    public static void attach(Import clause, List<Diagnostic> diagnostics) {
        clause.eAdapters().add(new ImportReport(diagnostics));
    }

    /** The messages about the imported file, at their places in it. */
    public static List<Diagnostic> of(Import clause) {
        return Models.ofKind(clause.eAdapters(), ImportReport.class).stream()
                .flatMap(report -> report.diagnostics.stream())
                .toList();
    }

    /** Whether an import of the file has failed, so that names which it should have brought may be missing. */
    public static boolean anyFailed(ModelFile file) {
        return file.getImports().stream().anyMatch(clause -> failure(clause).isPresent());
    }

    public static String cannotImport(Import clause, String reason) {
        return "cannot import \"" + clause.getPath() + "\": " + reason;
    }

    static Optional<Finding> failure(Import clause) {
        return of(clause).stream()
                .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
                .findFirst()
                .map(error -> (error.location().line() > 0 ? error.location() + ": " : "") + error.message())
                .or(() -> Optional.of("only a model that is in a file can import others")
                        .filter(reason -> clause.getFile() == null))
                .map(reason ->
                        Finding.error(clause, cannotImport(clause, reason)).at(CorePackage.Literals.IMPORT__PATH));
    }
}
