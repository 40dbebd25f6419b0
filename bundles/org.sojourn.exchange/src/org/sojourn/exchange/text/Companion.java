package org.sojourn.exchange.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;

/** A file that a format keeps beside another, under the same name with its own ending. */
public record Companion(Path file, String text) {
    /** The ending may be in either case. */
    public static Optional<Companion> of(Path main, String ending) {
        String stem = String.valueOf(main.getFileName()).replaceFirst("\\.[^.]*$", "") + ".";
        return Stream.of(ending, ending.toUpperCase(Locale.ROOT))
                .map(each -> main.resolveSibling(stem + each))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(found -> new Companion(found, TextFile.read(found).value()));
    }

    public Location line(int number) {
        return new Location(file.toString(), number, 0);
    }
}
