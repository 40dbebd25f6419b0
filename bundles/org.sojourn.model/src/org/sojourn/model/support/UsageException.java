package org.sojourn.model.support;

/** The request is wrong, whatever the model: an unknown option, or a value of the wrong form. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
