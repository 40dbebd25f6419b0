package org.sojourn.lang.check;

import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;

/** The checks that one model class adds to those that all share. */
interface ClassChecker {
    /** Checks a declaration, and tells whether it belongs to this class at all. */
    boolean check(Declaration declaration);

    /** Checks what no single declaration shows. */
    default void checkWhole(Model model) {}
}
