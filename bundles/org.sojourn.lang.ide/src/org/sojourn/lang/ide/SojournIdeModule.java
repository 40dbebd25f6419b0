package org.sojourn.lang.ide;

/** The editor services that are written by hand. */
public class SojournIdeModule extends AbstractSojournIdeModule {}
