package org.sojourn.cluster.node;

/**
 * A worker, as others see it.
 *
 * @param via the node of this process that sees it; workers that have not joined each other have different ones
 */
public record Member(String id, Address address, int threads, String build, String via) {
    public String mismatch(String ownBuild) {
        return "the worker at " + address + " runs another version of Sojourn (build " + build + ", and this is "
                + ownBuild + "); install the same one everywhere";
    }
}
