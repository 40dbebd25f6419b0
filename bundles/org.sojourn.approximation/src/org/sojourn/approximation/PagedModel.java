package org.sojourn.approximation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sojourn.model.core.Measure;
import org.sojourn.transform.flatten.Flattening;

/**
 * A model as the approximation takes it.
 *
 * @param measures those that stand outside the model and are wanted in place of its own, as ones of the flat net
 * @param parameters the values that the user has set, by name
 * @param file says where the data files are
 */
public record PagedModel(Flattening flat, List<Measure> measures, Map<String, Object> parameters, Path file) {}
