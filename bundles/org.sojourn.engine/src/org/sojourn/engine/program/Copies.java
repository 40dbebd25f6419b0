package org.sojourn.engine.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** So many equal tokens. A list of them is the content of a place: sorted, or in the order of arrival. */
public record Copies(Tuple token, long count) {
    /** The content with more tokens, or with fewer if their number is negative. A queue loses its first and gains at its end. */
    public List<Copies> addedTo(List<Copies> content, boolean fifo) {
        List<Copies> changed = new ArrayList<>(content);
        int at = fifo
                ? count < 0 ? 0 : content.size() - 1
                : Collections.binarySearch(content, this, Comparator.comparing(Copies::token));
        if (at < 0 || !content.get(at).token.equals(token)) {
            changed.add(fifo ? content.size() : -at - 1, this);
        } else if (content.get(at).count + count == 0) {
            changed.remove(at);
        } else {
            changed.set(at, new Copies(token, content.get(at).count + count));
        }
        return changed;
    }

    public static long total(List<Copies> content) {
        return content.stream().mapToLong(Copies::count).sum();
    }

    public static long of(Tuple token, List<Copies> content) {
        long count = 0;
        for (Copies copies : content) {
            count += copies.token.equals(token) ? copies.count : 0;
        }
        return count;
    }
}
