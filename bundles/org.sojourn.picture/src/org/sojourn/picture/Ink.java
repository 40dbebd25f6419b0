package org.sojourn.picture;

/** What a colour is for. A {@link Palette} says which colour that is. */
public enum Ink {
    /** Nothing is drawn. */
    NONE(0, 0),
    BACKGROUND(0xffffff, 0x1e1f22),
    FOREGROUND(0x1f2328, 0xdfe1e5),
    /** Text and lines of the second rank. */
    MUTED(0x59636e, 0x9da5b0),
    GRID(0xe1e4e8, 0x393b40),
    /** A fill halfway between background and foreground. */
    GREY(0xa8aeb5, 0x72777f),
    SELECTION(0x0969da, 0x58a6ff),
    /** What can happen now. */
    ENABLED(0x1a9641, 0x4ade80),
    /** Computed values. */
    RESULT(0x8250df, 0xc49bff),
    WARNING(0xb35900, 0xf0a848),
    /** Pipes and what is in them. */
    FLUID(0x2b8fd6, 0x4aa3e0),
    // The series follow Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
    SERIES_1(0x0072b2, 0x56b4e9),
    SERIES_2(0xd55e00, 0xf5893d),
    SERIES_3(0x009e73, 0x2fcf9f),
    SERIES_4(0xcc79a7, 0xe59cc5),
    SERIES_5(0xe69f00, 0xf0e442),
    SERIES_6(0x56b4e9, 0x7f8cff),
    SERIES_7(0x6b4c9a, 0xc9a27e),
    SERIES_8(0x666666, 0xb0b0b0);

    public static final int SERIES_COUNT = 8;

    final int light;
    final int dark;

    Ink(int light, int dark) {
        this.light = light;
        this.dark = dark;
    }

    /** The ink of a chart's series, counted from 0; the inks repeat after {@link #SERIES_COUNT}. */
    public static Ink series(int index) {
        return values()[SERIES_1.ordinal() + Math.floorMod(index, SERIES_COUNT)];
    }
}
