package org.sojourn.diagnostic;

/**
 * A spot in a user's file.
 *
 * @param file the file's name as the user gave it; empty when there is no file
 * @param line counted from 1; 0 stands for the whole file
 * @param column counted from 1; 0 stands for the whole line
 */
public record Location(String file, int line, int column) {
    public static final Location NOWHERE = of("");

    public static Location of(String file) {
        return new Location(file, 0, 0);
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
    }
}
