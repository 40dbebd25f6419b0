package org.sojourn.engine.compile;

import java.util.List;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Query;

/** What a program is asked. */
record Measures(List<Query> queries, List<Formula> reported, List<Formula> sides) {}
