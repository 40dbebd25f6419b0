package org.sojourn.solver.timewarp.transport;

import org.sojourn.engine.program.Program;

/** Where logical processes run, and what carries their messages. */
public interface Transport {
    /**
     * Starts logical processes, each on a thread with a deep stack that calls {@code LogicalProcess.serve} with an equal
     * program and a port of its own. All else that they need is in their first message. After a loss this is called
     * again, and no message of the earlier processes may reach the new ones.
     *
     * @param mostProcesses how many could have work; at least one is started
     * @return the coordinator's port, whose closing ends the processes
     */
    Port open(Program program, int mostProcesses);

    /** Whether a process can be lost, so that it pays to keep checkpoints. */
    boolean isMortal();
}
