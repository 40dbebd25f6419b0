package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.xtext.formatting2.FormatterPreferenceKeys;
import org.eclipse.xtext.formatting2.FormatterRequest;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.eclipse.xtext.formatting2.regionaccess.ITextRegionAccess;
import org.eclipse.xtext.formatting2.regionaccess.TextRegionAccessBuilder;
import org.eclipse.xtext.preferences.MapBasedPreferenceValues;
import org.eclipse.xtext.resource.XtextResource;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.lang.scoping.ArcSubscripts;
import org.sojourn.model.support.DeepStack;

/**
 * Formats a text by changing white space alone. Xtext's formatter also rewrites comments, so only the gaps are taken
 * from what it gives.
 */
public final class Formatting {
    private Formatting() {}

    /** None if the text has a syntax error. */
    public static List<Edit> edits(Snapshot snapshot) {
        if (snapshot.hasSyntaxErrors() || snapshot.file().getModels().isEmpty()) {
            return List.of();
        }
        Snapshot formatted = Snapshot.of(DeepStack.call(() -> format(snapshot.plainText())));
        List<Lexeme> before = snapshot.lexemes();
        List<Lexeme> after = formatted.lexemes();
        if (!code(before).equals(code(after))) {
            return List.of();
        }
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i <= before.size(); i++) {
            Span gap = gapBefore(i, snapshot);
            String space = gapBefore(i, formatted)
                    .in(formatted.text())
                    .replaceAll("[ \t]*\r?\n", snapshot.lines().delimiter());
            if (losesBlankLine(i, snapshot, space)) {
                space = snapshot.lines().delimiter() + space;
            }
            if (i == 0 && snapshot.text().startsWith("\uFEFF")) {
                space = "\uFEFF" + space.replace("\uFEFF", "");
            }
            if (!gap.in(snapshot.text()).equals(space)) {
                edits.add(new Edit(gap, space));
            }
        }
        return edits;
    }

    /** Xtext counts the end of a line comment as part of that, and so takes a blank line after it for a mere break. */
    private static boolean losesBlankLine(int index, Snapshot snapshot, String space) {
        List<Lexeme> lexemes = snapshot.lexemes();
        return index > 0
                && index < lexemes.size()
                && lexemes.get(index - 1).text().startsWith("//")
                && !lexemes.get(index).text().equals("}")
                && (gapBefore(index, snapshot).in(snapshot.text()) + ".")
                                .lines()
                                .count()
                        > 2
                && (space + ".").lines().count() == 2;
    }

    private static String format(String text) {
        XtextResource resource = Snapshot.of(text.replace("\r\n", "\n")).resource();
        return ArcSubscripts.asParsed(resource.getParseResult().getRootASTElement(), () -> format(resource));
    }

    private static String format(XtextResource resource) {
        ITextRegionAccess regions = Parsing.service(TextRegionAccessBuilder.class)
                .forNodeModel(resource)
                .create();
        FormatterRequest request = new FormatterRequest()
                .setTextRegionAccess(regions)
                .setPreferences(new MapBasedPreferenceValues(Map.of(
                        FormatterPreferenceKeys.indentation.getId(), "  ",
                        FormatterPreferenceKeys.lineSeparator.getId(), "\n")));
        return regions.getRewriter()
                .renderToString(Parsing.service(IFormatter2.class).format(request));
    }

    private static List<String> code(List<Lexeme> lexemes) {
        return lexemes.stream()
                .map(lexeme -> lexeme.isComment() ? "" : lexeme.text())
                .toList();
    }

    private static Span gapBefore(int index, Snapshot snapshot) {
        List<Lexeme> lexemes = snapshot.lexemes();
        return new Span(
                index == 0 ? 0 : lexemes.get(index - 1).span().end(),
                index == lexemes.size()
                        ? snapshot.text().length()
                        : lexemes.get(index).span().start());
    }
}
