package org.sojourn.engine.analysis;

import java.util.List;

/**
 * A part of a report that is not about measures.
 *
 * @param key its name in JSON, as the columns are
 * @param rows of strings, numbers, truth values and {@link Members}
 */
public record Table(String key, String title, List<String> columns, List<List<Object>> rows) {}
