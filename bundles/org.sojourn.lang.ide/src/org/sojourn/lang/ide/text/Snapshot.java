package org.sojourn.lang.ide.text;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.CancelIndicator;
import org.sojourn.lang.text.Library;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Origin;

/** One state of an edited text, parsed and linked. It never changes, and all services of the editors read from it. */
public final class Snapshot {
    private final String text;
    private final Lines lines;
    private final Optional<Setting> setting;
    private final XtextResource written;
    private final XtextResource mended;
    private final List<Lexeme> writtenLexemes;
    private final List<Lexeme> lexemes;
    private final List<Mention> mentions;

    private Snapshot(String text, Optional<Setting> setting) {
        this.text = text;
        this.setting = setting;
        lines = new Lines(text);
        written = Parsing.parse(plainText());
        mended = Recovery.mend(written);
        setting.ifPresent(around -> {
            Library library = around.library();
            Stream.of(written, mended)
                    .distinct()
                    .forEach(parse -> library.follow(root(parse), around.file().toString()));
        });
        EcoreUtil2.resolveLazyCrossReferences(mended, CancelIndicator.NullImpl);
        writtenLexemes = List.copyOf(Lexeme.of(written));
        lexemes = mended == written ? writtenLexemes : preferring(Lexeme.of(mended));
        mentions = Mention.within(file());
    }

    /** Of a text that is in no file, and so can import nothing. */
    public static Snapshot of(String text) {
        return DeepStack.call(() -> new Snapshot(text, Optional.empty()));
    }

    public static Snapshot of(String text, Path file, Sources sources) {
        return DeepStack.call(() -> new Snapshot(text, Optional.of(new Setting(file, sources))));
    }

    /** Another state of the same file. */
    public Snapshot withText(String changed) {
        return setting.map(around -> of(changed, around.file(), around.sources()))
                .orElseGet(() -> of(changed));
    }

    public Optional<Setting> setting() {
        return setting;
    }

    private boolean owns(EObject element) {
        return element.eResource() == mended || element.eResource() == written;
    }

    /** The file in which an element is declared. */
    public Optional<Path> fileOf(EObject element) {
        return setting.map(around ->
                owns(element) ? around.file() : Path.of(Origin.of(element).file()));
    }

    /** The text in which an element is declared: this one, or an imported one. Empty for other formats. */
    public Optional<Snapshot> home(EObject element) {
        return owns(element)
                ? Optional.of(this)
                : fileOf(element).flatMap(file -> setting.orElseThrow().neighbour(file));
    }

    private List<Lexeme> preferring(List<Lexeme> better) {
        Map<Span, Lexeme> bySpan = new HashMap<>();
        better.forEach(lexeme -> bySpan.put(lexeme.span(), lexeme));
        return writtenLexemes.stream()
                .map(lexeme -> bySpan.getOrDefault(lexeme.span(), lexeme))
                .toList();
    }

    public String text() {
        return text;
    }

    /** The same offsets, without what the command line drops as it reads a file: a lone CR, and DOS's end mark. */
    public String plainText() {
        return text.replaceAll("\r(?!\n)", "\n").replaceFirst("\\x1A\\z", " ");
    }

    public Lines lines() {
        return lines;
    }

    /** The parse of the text as it stands. */
    public XtextResource resource() {
        return written;
    }

    public boolean hasSyntaxErrors() {
        return written.getParseResult().hasSyntaxErrors();
    }

    /** The models, without the declarations that cannot be read. */
    public ModelFile file() {
        return root(mended);
    }

    private static ModelFile root(XtextResource parse) {
        return parse.getParseResult().getRootASTElement() instanceof ModelFile file
                ? file
                : CoreFactory.eINSTANCE.createModelFile();
    }

    /** The text with spaces in place of the declarations that cannot be read. */
    public String mendedText() {
        return mended.getParseResult().getRootNode().getText();
    }

    public List<Lexeme> lexemes() {
        return lexemes;
    }

    /** What stands before an offset, without comments, as the parser read it in the text as it stands. */
    public List<Lexeme> codeBefore(int offset) {
        return writtenLexemes.stream()
                .filter(lexeme -> lexeme.span().end() <= offset && !lexeme.isComment())
                .toList();
    }

    /** The lexeme with the character at the offset. */
    public Optional<Lexeme> lexemeAt(int offset) {
        return lexemes.stream()
                .filter(lexeme -> lexeme.span().start() <= offset
                        && offset < lexeme.span().end())
                .findFirst();
    }

    public List<Mention> mentions() {
        return mentions;
    }

    public Optional<Mention> mentionAt(int offset) {
        return mentions.stream()
                .filter(mention -> mention.span().touches(offset))
                .findFirst();
    }

    /** The declaration and all uses of the name at the offset. */
    public List<Mention> occurrences(int offset) {
        NamedElement target = mentionAt(offset).map(Mention::target).orElse(null);
        return mentions.stream().filter(mention -> mention.target() == target).toList();
    }

    /** All the text of an element. */
    public static Span extent(EObject element) {
        INode node = NodeModelUtils.findActualNodeFor(element);
        return node == null ? Span.at(0) : Span.of(node);
    }
}
