package org.sojourn.tests.edit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.edit.Change;
import org.sojourn.edit.Draft;
import org.sojourn.edit.End;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.edit.ModelClass;
import org.sojourn.edit.Spot;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Node;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Instance;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Seeded sequences of edits, on blank models and on examples with comments strewn between their words. */
class RandomEditsTest {
    private static final int STEPS = Integer.getInteger("edits", 30);
    private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|//.*");
    private static final List<String> NAMES = List.of("A", "after", "sink", "two words", "state", "Ünï", "true", "x");
    private static final List<String> VALUES =
            List.of("", "1", "2", "true", "exponential(mean = 2)", "infinite", "int", "C1", "else", "go", "(", "1 +");

    private Random random;
    private Draft draft;

    static Stream<Arguments> starts() {
        return Stream.concat(
                Stream.of(ModelClass.values()).map(each -> Arguments.of(each.name(), each.blank("M"))),
                Stream.of(
                                "mm1k",
                                "retry",
                                "philosophers",
                                "two-stations",
                                "level-crossing",
                                "work-plans",
                                "breakdown",
                                "factory",
                                "supply-chain",
                                "web-shop",
                                "machine-automaton",
                                "printer-statechart",
                                "fork-join-statechart")
                        .map(name -> Arguments.of(
                                name,
                                TextFile.read(Path.of("../../examples", name + ".sdes"))
                                        .value())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("starts")
    void eachEditLeavesAValidFormattedTextWithAllItsComments(String name, String start) {
        random = new Random(name.hashCode() + Long.getLong("seed", 0));
        draft = Draft.of(strewn(start));
        List<String> comments = comments(draft.text());
        ModelFile live = Language.parse(draft.text(), "live").orThrow();
        int made = 0;
        for (int step = 0; step < STEPS; step++) {
            Optional<Change> change = attempt();
            if (change.isPresent() && !change.get().text().equals(draft.text())) {
                String text = change.get().text();
                String both = draft.text() + "became\n" + text;
                Checked<ModelFile> read = Language.parse(text, name);
                assertFalse(read.hasErrors(), both);
                assertEquals(
                        List.of(),
                        Formatting.edits(Snapshot.of(text)).stream()
                                .map(edit -> text.substring(
                                                Math.max(0, edit.span().start() - 30),
                                                edit.span().end()) + "|" + edit.text() + "|")
                                .toList());
                assertEquals(comments, comments(text), both);
                assertEquals(text, Edit.apply(List.of(change.get().edit()), draft.text()));
                change.get().applyTo(live);
                assertTrue(EcoreUtil.equals(read.value(), live), both);
                draft = change.get().draft();
                made++;
            }
        }
        assertTrue(made > STEPS / 5, "only " + made + " edits were made");
    }

    private String strewn(String text) {
        List<Edit> edits = new ArrayList<>();
        for (Lexeme lexeme : Snapshot.of(text).lexemes()) {
            if (!lexeme.isComment() && random.nextInt(12) == 0) {
                String comment = random.nextBoolean() ? " /* " + edits.size() + " */ " : " // " + edits.size() + "\n";
                edits.add(new Edit(Span.at(lexeme.span().end()), comment));
            }
        }
        return Edit.apply(edits, text);
    }

    private static List<String> comments(String text) {
        return COMMENT.matcher(text)
                .results()
                .map(found -> found.group())
                .sorted()
                .toList();
    }

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** An edit whose arguments are of the right sort is never refused for a fault in the text that it writes. */
    private Optional<Change> attempt() {
        Model model = any(draft.file().getModels());
        List<EObject> parts = Models.within(model, EObject.class).stream()
                .filter(each -> each == model
                        || each instanceof Instance
                        || each instanceof Choice
                        || each instanceof Branch
                        || Kind.of(each).isPresent())
                .toList();
        EObject part = any(parts);
        int operation = parts.size() < 5 ? 0 : random.nextInt(12);
        try {
            return switch (operation) {
                case 0, 1 -> add(model, part);
                case 2, 3, 4 -> connect(model, parts);
                case 5 ->
                    Optional.of(draft.reconnect(
                            parts.stream()
                                    .filter(each ->
                                            Kind.of(each).map(Kind::form).equals(Optional.of(Kind.Form.LINK)))
                                    .reduce(part, (one, other) -> random.nextInt(3) == 0 ? one : other),
                            any(List.of(End.values())),
                            any(parts)));
                case 6 -> Optional.of(delete(List.of(part, random.nextBoolean() ? part : any(parts))));
                case 7 ->
                    Optional.of(
                            part instanceof ChartVertex && random.nextBoolean()
                                    ? draft.nest(part, any(parts))
                                    : draft.move(
                                            Map.of(part, new Spot(random.nextInt(400) - 200, random.nextInt(400)))));
                case 8 -> changeKind(part);
                case 9 -> Optional.of(draft.rename(part, any(NAMES)));
                case 10 -> Optional.of(relabelAlike(part));
                default -> inscribe(part);
            };
        } catch (UsageException refusal) {
            assertFalse(
                    operation < 11 && refusal.getMessage().matches("(?s).*(expected|is missing before|comment).*"),
                    operation + " on " + part + ": " + refusal.getMessage() + "\n" + draft.text());
            return Optional.empty();
        }
    }

    private Optional<Change> add(Model model, EObject container) {
        Kind kind = any(Kind.palette(model).stream()
                .filter(each -> each.form() != Kind.Form.LINK)
                .toList());
        Change change = draft.add(
                kind, container, Optional.of(new Spot(random.nextInt(400), 7)).filter(at -> random.nextBoolean()));
        Kind expected = kind == Kind.SINK ? Kind.ROUTE : kind == Kind.EVENT ? Kind.EXPONENTIAL : kind;
        assertEquals(Optional.of(expected), change.subject().flatMap(Kind::of), change.text());
        return Optional.of(change);
    }

    private Optional<Change> connect(Model model, List<EObject> parts) {
        Kind link = any(Kind.palette(model).stream()
                .filter(each -> each.form() == Kind.Form.LINK)
                .toList());
        List<List<EObject>> pairs = parts.stream()
                .flatMap(source -> parts.stream()
                        .filter(target -> link.joins(source, target))
                        .map(target -> List.of(source, target)))
                .toList();
        if (pairs.isEmpty()) {
            return add(model, model);
        }
        List<EObject> pair = any(pairs);
        Change change = draft.connect(link, pair.get(0), pair.get(1));
        assertTrue(change.subject().isPresent(), change.text());
        return Optional.of(change);
    }

    private Change delete(List<EObject> parts) {
        List<EObject> all = new ArrayList<>(parts);
        all.addAll(draft.measuresOf(parts));
        Change change = draft.delete(all);
        if (parts.get(0) instanceof Node) {
            assertTrue(
                    Models.within(change.draft().file(), Node.class).size()
                            < Models.within(draft.file(), Node.class).size(),
                    change.text());
        }
        return change;
    }

    private Optional<Change> changeKind(EObject part) {
        if (Kind.alternatives(part).isEmpty()) {
            return Optional.empty();
        }
        Kind kind = any(Kind.alternatives(part));
        Change change = draft.changeKind(part, kind);
        assertEquals(Optional.of(kind), change.subject().flatMap(Kind::of), change.text());
        return Optional.of(change);
    }

    /** Setting the label that an element has changes nothing in the model. */
    private Change relabelAlike(EObject part) {
        Change change = assertDoesNotThrow(() -> draft.relabel(part, draft.label(part)), draft.label(part));
        assertTrue(EcoreUtil.equals(draft.file(), change.draft().file()), change.text());
        return change;
    }

    private Optional<Change> inscribe(EObject part) {
        return Inscription.of(part).isEmpty()
                ? Optional.empty()
                : Optional.of(draft.inscribe(part, any(Inscription.of(part)), any(VALUES)));
    }
}
