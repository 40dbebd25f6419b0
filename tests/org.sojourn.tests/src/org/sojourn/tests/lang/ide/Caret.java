package org.sojourn.tests.lang.ide;

import org.sojourn.lang.ide.text.Snapshot;

/** A text with a caret, which a test writes as '‸'. */
record Caret(Snapshot snapshot, int offset) {
    static Caret in(String marked) {
        return new Caret(Snapshot.of(marked.replace("‸", "")), marked.indexOf('‸'));
    }
}
