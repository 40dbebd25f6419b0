package org.sojourn.ui.help;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/** Finds the sections of the manual that have all of some words. */
final class Search {
    private static final int CONTEXT = 70;
    /** A word in a heading counts as so many in the text. */
    private static final int HEADING_WEIGHT = 10;

    private record Section(String address, String title, StringBuilder text) {}

    private Search() {}

    /** A page of links to them, with those first that have the words most often. */
    static Node results(String query) {
        List<Pattern> words = Stream.of(query.strip().split("\\s+"))
                .map(word -> Pattern.compile(word, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE))
                .toList();
        String found = Manual.pages().stream()
                .flatMap(page -> sections(page).stream())
                .filter(section -> words.stream().allMatch(word -> score(section, word) > 0))
                .sorted(Comparator.comparingLong(section ->
                        -words.stream().mapToLong(word -> score(section, word)).sum()))
                .map(section -> "**[%s](%s)**\\\n%s\n\n"
                        .formatted(
                                escaped(section.title()), section.address(), escaped(excerpt(section, words.get(0)))))
                .collect(Collectors.joining());
        return Manual.parse(
                "# Search: " + escaped(query) + "\n\n" + (found.isEmpty() ? "No section has all these words." : found));
    }

    private static List<Section> sections(String page) {
        List<Section> sections = new ArrayList<>();
        for (Node block : Manual.children(Manual.page(page))) {
            String text = Manual.plainText(block);
            if (block instanceof Heading heading) {
                String title = sections.isEmpty() ? text : sections.get(0).title() + " › " + text;
                sections.add(new Section(page + "#" + Manual.anchor(heading), title, new StringBuilder()));
            } else if (!sections.isEmpty()) {
                sections.get(sections.size() - 1)
                        .text()
                        .append(text.replaceAll("[\\s\"]+", " "))
                        .append(' ');
            }
        }
        return sections;
    }

    private static long score(Section section, Pattern word) {
        return HEADING_WEIGHT * word.matcher(section.title()).results().count()
                + word.matcher(section.text()).results().count();
    }

    private static String excerpt(Section section, Pattern word) {
        String text = section.text().toString();
        Matcher match = word.matcher(text);
        int start = text.lastIndexOf(' ', (match.find() ? match.start() : 0) - CONTEXT) + 1;
        int end = text.indexOf(' ', start + 3 * CONTEXT);
        return (start > 0 ? "… " : "") + (end < 0 ? text.substring(start) + "…" : text.substring(start, end) + " …");
    }

    private static String escaped(String text) {
        return text.replaceAll("\\p{Punct}", "\\\\$0");
    }
}
