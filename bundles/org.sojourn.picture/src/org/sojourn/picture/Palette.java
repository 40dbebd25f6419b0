package org.sojourn.picture;

/** The colours of the inks, for a light or a dark surrounding. */
public enum Palette {
    LIGHT,
    DARK;

    /** The colour as 0xRRGGBB. */
    public int rgb(Ink ink) {
        return this == LIGHT ? ink.light : ink.dark;
    }
}
