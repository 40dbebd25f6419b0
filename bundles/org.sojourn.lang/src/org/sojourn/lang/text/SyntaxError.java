package org.sojourn.lang.text;

/** @param offset in the text, counted from 0 */
public record SyntaxError(int offset, String message) {}
