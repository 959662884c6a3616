package org.ghostfit.refine;

import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Packet;
import org.ghostfit.refine.state.Region;

/** What is done to a region, on whichever thread or rank gets it. */
public interface RegionSolver {
    Region.Result solve(Region region, RunClock clock);

    /** About how many sweeps over its vertices that takes. */
    double cost();

    /** Beginning with a tag that tells which kind of solver it is. */
    void write(Packet packet);
}
