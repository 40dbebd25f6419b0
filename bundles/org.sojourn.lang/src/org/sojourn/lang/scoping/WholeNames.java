package org.sojourn.lang.scoping;

import org.eclipse.xtext.naming.IQualifiedNameConverter;

/** A dot inside a quoted name is part of the name. */
public class WholeNames extends IQualifiedNameConverter.DefaultImpl {
    @Override
    public String getDelimiter() {
        return "";
    }
}
