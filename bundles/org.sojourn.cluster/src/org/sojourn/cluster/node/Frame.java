package org.sojourn.cluster.node;

import java.util.List;
import java.util.Optional;

/** What a process and its node tell each other. A peer is the id of another node. */
public sealed interface Frame {
    record Start(Settings settings) implements Frame {}

    /** @param missing why some of the addresses could not be used */
    record Ready(Optional<Address> address, List<String> missing) implements Frame {}

    /** The node's last word. */
    record Ended(String reason) implements Frame {}

    record Joined(Member worker) implements Frame {}

    record Left(String peer) implements Frame {}

    /** From a client to a worker. Whoever writes the frame chooses the number. */
    record Call(long number, String peer, byte[] body) implements Frame {}

    record Cancel(long number, String peer) implements Frame {}

    record Answer(long number, byte[] body) implements Frame {}

    record Failure(long number, String reason) implements Frame {}

    /** Has no answer. Those between two nodes keep their order. */
    record Post(String peer, byte[] body) implements Frame {}

    /** Ignite keeps a node that it cannot send to, so this may be all that shows. */
    record Returned(Post post, String reason) implements Frame {}
}
