package org.sojourn.lang.ide.service;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.xtext.AbstractRule;

/** What the keywords mean, from glossary.properties. */
public final class Glossary {
    private static final Properties MEANINGS = new Properties();

    static {
        try (InputStream in = Glossary.class.getResourceAsStream("glossary.properties")) {
            MEANINGS.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Glossary() {}

    /** @param rule where the keyword stands in the grammar, since some have several meanings */
    public static Optional<String> meaning(String keyword, AbstractRule rule) {
        return Optional.ofNullable(MEANINGS.getProperty(rule.getName() + "." + keyword, MEANINGS.getProperty(keyword)));
    }
}
