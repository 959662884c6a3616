package org.ghostfit.refine.cost;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Weights;

/**
 * A {@link Goal} in the terms of the search: limits, and what is minimised within them. No stage knows the objective
 * by name. Energy is in units of memory.
 *
 * @param resources {@link #TIME}, {@link #MEMORY}, and then the further loads
 * @param kind of each part
 * @param lowersPeak whether the memory of the fullest part is minimised
 * @param memoryPrice what even a part with room pays for a unit of memory; 0 if borders are paid for as a cut instead
 * @param cutPrice of a unit of edge weight between parts
 * @param movePrice of a cell that is away from home
 * @param ownShare about what share of a part's memory is not due to its border
 */
public record SearchGoal(
        Resource[] resources,
        int[] kind,
        boolean lowersPeak,
        double memoryPrice,
        double cutPrice,
        double movePrice,
        double ownShare,
        boolean connected,
        Optional<HostGoal> hosts) {
    public static final int TIME = 0;
    public static final int MEMORY = 1;
    public static final int FIRST_LOAD = 2;

    /** Without hosts. */
    public SearchGoal(
            Resource[] resources,
            int[] kind,
            boolean lowersPeak,
            double memoryPrice,
            double cutPrice,
            double movePrice,
            double ownShare,
            boolean connected) {
        this(resources, kind, lowersPeak, memoryPrice, cutPrice, movePrice, ownShare, connected, Optional.empty());
    }

    public boolean limitsHosts() {
        return hosts.isPresent() && hosts.get().hosts().limited();
    }

    /** The same without hosts, but with limits on the parts' memory that keep the hosts'; see {@link HostGoal#dealt}. */
    public SearchGoal dealt(long[] memory) {
        Resource own = resources[MEMORY];
        Resource[] others = resources.clone();
        others[MEMORY] =
                new Resource(own.role(), own.least(), hosts.orElseThrow().dealt(memory, own.most()), own.unit());
        return new SearchGoal(others, kind, lowersPeak, memoryPrice, cutPrice, movePrice, ownShare, connected);
    }

    public int parts() {
        return kind.length;
    }

    /** Whether memory plays any role. */
    public boolean countsMemory() {
        return lowersPeak
                || memoryPrice > 0
                || limitsHosts()
                || resources[MEMORY].most()[0] != Parts.UNLIMITED;
    }

    /** For some of the parts, numbered from 0, and without hosts. */
    public SearchGoal select(int[] parts) {
        Resource[] own = new Resource[resources.length];
        Arrays.setAll(own, resource -> resources[resource].select(parts));
        return new SearchGoal(
                own, Indices.pick(kind, parts), lowersPeak, memoryPrice, cutPrice, movePrice, ownShare, connected);
    }

    /** The same, but parts may lie in pieces. */
    public SearchGoal inPieces() {
        return new SearchGoal(resources, kind, lowersPeak, memoryPrice, cutPrice, movePrice, ownShare, false, hosts);
    }

    /** The same, but each part may have the time of all. */
    public SearchGoal withFreeTime() {
        Resource time = resources[TIME];
        long[] most = new long[parts()];
        Arrays.fill(most, Math.min(Weights.MOST_TOTAL, ExactMath.sum(time.most())));
        Resource[] others = resources.clone();
        others[TIME] = new Resource(time.role(), new long[parts()], most, time.unit());
        return new SearchGoal(others, kind, lowersPeak, memoryPrice, cutPrice, movePrice, ownShare, connected);
    }

    /** Whether two parts could trade their numbers. */
    public boolean alike(int a, int b) {
        for (Resource resource : resources) {
            if (resource.most()[a] != resource.most()[b]) {
                return false;
            }
        }
        return kind[a] == kind[b]
                && (hosts.isEmpty() || hosts.get().ofPart()[a] == hosts.get().ofPart()[b]);
    }

    /** Of a region, which has no hosts. */
    public void write(Packet packet) {
        packet.put(resources.length);
        for (Resource resource : resources) {
            resource.write(packet);
        }
        packet.put(kind);
        packet.put(lowersPeak ? 1 : 0);
        packet.putDouble(memoryPrice);
        packet.putDouble(cutPrice);
        packet.putDouble(movePrice);
        packet.putDouble(ownShare);
        packet.put(connected ? 1 : 0);
    }

    public static SearchGoal read(Packet packet) {
        Resource[] resources = new Resource[packet.nextInt()];
        Arrays.setAll(resources, resource -> Resource.read(packet));
        return new SearchGoal(
                resources,
                packet.nextInts(),
                packet.nextLong() == 1,
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextLong() == 1);
    }
}
