package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;

/**
 * One step of the {@link Balancer}: a flow on the graph of parts, and the moves that carry it out.
 *
 * <p>Each part is labelled with its distance from the nearest part with room. From the farthest on, each part that is
 * over the bound pushes its excess to nearer ones, by the moves that cost least for what they rid it of. Parts on the
 * way take anything and pass it on; those with room take what fits. A part with no way to room hands its excess to a
 * distant one. For a lower bound, vertices move the other way.
 */
final class Wave {
    /** What a part with room must heed when it takes a vertex. Waves without progress try each in turn. */
    enum Freedom {
        ALL_DEMANDS,
        FIRMER_DEMANDS,
        /** It may take one vertex too many, and a later wave then hands back a lighter one. */
        OVERFLOW
    }

    static final List<Freedom> FREEDOMS = List.of(Freedom.values());

    /** In cut edges: what a mean vertex over another demand's bound costs, when moves are ranked. */
    private static final double SIDE_PENALTY = 4;

    /** A jump starts from the cheapest of a sample of so many vertices. */
    private static final int JUMP_SAMPLE = 500;

    /** Of a mean vertex. It ranks the moves that cost nothing by their weight. */
    private static final double LEAST_COST = 1e-3;

    /** The borders are found anew once this share of their vertices has moved. */
    private static final double STALE_SHARE = 0.05;

    private static final int NO_WAY = Integer.MAX_VALUE;

    private final Assignment assignment;
    private final Context context;
    private final int farthest;
    private final int k;
    private final int[] owner;
    private final Graph graph;
    private final Scale scale;
    private final double[] grain;
    private final int[] distance;
    private final MoveQueue queue = new MoveQueue();

    /** Pairs of a vertex and the part that it left, since {@link #keep}. */
    private final IntArrayList journal = new IntArrayList();

    private List<Border> borders = List.of();
    private Rows bordersOfPart = Rows.empty(0);
    private long movesUntilStale = -1;
    private Demand demand = new Demand(0, 0, new long[0], 1);
    private List<Demand> heeded = List.of();
    private boolean overflows;
    private double leastCost;

    Wave(Assignment assignment, Context context, int farthest) {
        this.assignment = assignment;
        this.context = context;
        this.farthest = farthest;
        k = assignment.parts();
        owner = assignment.owner();
        graph = assignment.level().graph();
        scale = Scale.of(assignment);
        distance = new int[k];
        grain = new double[assignment.level().resources()];
        Arrays.setAll(grain, assignment::grain);
    }

    void keep() {
        journal.clear();
    }

    /** Takes back the moves since {@link #keep}. */
    void undo() {
        for (int i = journal.size() - 2; i >= 0; i -= 2) {
            assignment.move(journal.getInt(i), journal.getInt(i + 1));
        }
        movesUntilStale -= journal.size() / 2;
        journal.clear();
    }

    /** @param idle the waves before it that made no progress. Each of those makes it try something else. */
    void run(Demand missed, List<Demand> all, int idle) {
        demand = missed;
        Freedom freedom = FREEDOMS.get(idle % FREEDOMS.size());
        overflows = freedom == Freedom.OVERFLOW;
        heeded = new ArrayList<>();
        for (Demand other : all) {
            boolean firmer = freedom == Freedom.FIRMER_DEMANDS && other.tier() < missed.tier();
            if (other.sign() > 0 && (firmer || freedom == Freedom.ALL_DEMANDS)) {
                heeded.add(other);
            }
        }
        useEnergy(all);
        if (movesUntilStale < 0 || (idle > 0 && !journal.isEmpty())) {
            findBorders();
        }
        int[] nearestFirst = label(idle > 0);
        // A part that cannot grow where it is has the wrong weights around it, while an excess may just need a detour.
        boolean jumps = idle >= (missed.sign() < 0 ? 1 : 2 * FREEDOMS.size())
                && !assignment.goal().connected();
        IntArrayList jumpers = new IntArrayList();
        for (int part = 0; part < k; part++) {
            if (demand.need(assignment, part) > 0 && (jumps || distance[part] > farthest || distance[part] == NO_WAY)) {
                jumpers.add(part);
            }
        }
        if (!jumpers.isEmpty()) {
            jump(jumpers);
        }
        for (int i = nearestFirst.length - 1; i >= 0 && distance[nearestFirst[i]] > 0; i--) {
            if (demand.need(assignment, nearestFirst[i]) > 0) {
                push(nearestFirst[i]);
            }
        }
    }

    /** The objective, with penalties at the bounds on the other resources. */
    private void useEnergy(List<Demand> all) {
        SearchGoal goal = assignment.goal();
        Energy energy =
                assignment.prices().objective(Scale.ghostsPerEdge(assignment), demand.resource() == SearchGoal.MEMORY);
        for (Demand other : all) {
            double slope = SIDE_PENALTY * scale.edge() * goal.resources()[other.resource()].unit();
            for (int part = 0; part < k && other.sign() > 0 && other.resource() != demand.resource(); part++) {
                int total = other.resource() * k + part;
                energy.curves()[total] = energy.curves()[total].withMost((double) other.bound()[part], 0, slope);
            }
        }
        leastCost = LEAST_COST
                * scale.edgeWeight()
                * (energy.cut() + assignment.level().ghostRate());
        assignment.use(energy);
    }

    private void findBorders() {
        borders = Border.all(assignment, context.threads());
        bordersOfPart = Border.byPart(borders, k);
        long vertices = 0;
        for (Border border : borders) {
            vertices += border.vertices().length;
        }
        movesUntilStale = (long) (STALE_SHARE * (double) vertices);
    }

    /**
     * Sets the distances, and returns the parts that have one, in their order.
     *
     * @param varies whether to pass over some parts with room, so that an excess which is stuck takes another way
     */
    private int[] label(boolean varies) {
        IntArrayList order = new IntArrayList();
        for (int part = 0; part < k; part++) {
            boolean room = hasRoom(part, varies) && !(varies && context.random().nextInt(4) == 0);
            distance[part] = room ? 0 : NO_WAY;
            if (room) {
                order.add(part);
            }
        }
        for (int head = 0; head < order.size(); head++) {
            int near = order.getInt(head);
            for (int i = bordersOfPart.start()[near]; i < bordersOfPart.start()[near + 1]; i++) {
                Border border = borders.get(bordersOfPart.values()[i]);
                int far = border.other(near);
                if (distance[far] == NO_WAY && isOpen(border, demand.sign() > 0 ? far : near)) {
                    distance[far] = distance[near] + 1;
                    order.add(far);
                }
            }
        }
        return order.toIntArray();
    }

    private boolean hasRoom(int part, boolean any) {
        if (-demand.need(assignment, part) < (any ? 1 : Math.max(1, (long) grain[demand.resource()]))) {
            return false;
        }
        for (int i = 0; demand.sign() > 0 && i < heeded.size(); i++) {
            if (-heeded.get(i).need(assignment, part)
                            < (long) grain[heeded.get(i).resource()]
                    && heeded.get(i).resource() != demand.resource()) {
                return false;
            }
        }
        return true;
    }

    /** Whether a part has a vertex on a border that could carry some of the resource across. */
    private boolean isOpen(Border border, int giver) {
        for (int v : border.vertices()) {
            if (owner[v] == giver && relief(v) > 0 && assignment.mayMove(v, border.other(giver), 0)) {
                return true;
            }
        }
        return false;
    }

    private long relief(int v) {
        long amount = assignment.amount(demand.resource(), v, owner[v]);
        // A vertex without memory of its own may still be why its part stores ghosts.
        return demand.resource() == SearchGoal.MEMORY ? amount + 1 : amount;
    }

    private void push(int part) {
        queue.clear();
        for (int i = bordersOfPart.start()[part]; i < bordersOfPart.start()[part + 1]; i++) {
            Border border = borders.get(bordersOfPart.values()[i]);
            int near = border.other(part);
            if (distance[near] < distance[part] && (distance[near] > 0 || demand.need(assignment, near) < 0)) {
                int giver = demand.sign() > 0 ? part : near;
                for (int v : border.vertices()) {
                    if (owner[v] == giver) {
                        offer(v, border.other(giver), false);
                    }
                }
            }
        }
        drain(part, false);
    }

    /** Pairs the neediest parts with those that have most room. */
    private void jump(IntArrayList needy) {
        IntComparator byNeed = (a, b) -> {
            int order = Long.compare(demand.need(assignment, a), demand.need(assignment, b));
            return order != 0 ? order : a - b;
        };
        IntHeapPriorityQueue roomy = new IntHeapPriorityQueue(byNeed);
        for (int part = 0; part < k; part++) {
            if (distance[part] == 0) {
                roomy.enqueue(part);
            }
        }
        needy.sort(byNeed.reversed());
        Rows members = roomy.isEmpty() ? Rows.empty(k) : Rows.groupedBy(owner, k);
        for (int part : needy.toIntArray()) {
            for (boolean moved = true; moved && demand.need(assignment, part) > 0 && !roomy.isEmpty(); ) {
                int other = roomy.dequeueInt();
                int giver = demand.sign() > 0 ? part : other;
                queue.clear();
                int stride = members.size(giver) / JUMP_SAMPLE + 1;
                for (int i = members.start()[giver]; i < members.start()[giver + 1]; i += stride) {
                    if (owner[members.values()[i]] == giver) {
                        offer(members.values()[i], part + other - giver, true);
                    }
                }
                int before = journal.size();
                drain(part, true);
                moved = journal.size() > before;
                if (hasRoom(other, false) && (!moved || demand.need(assignment, part) <= 0)) {
                    roomy.enqueue(other);
                }
            }
        }
    }

    private void offer(int v, int to, boolean jumps) {
        int toward = assignment.connection(v, to);
        if ((toward > 0 || jumps) && relief(v) > 0) {
            queue.add(v, to, cost(v, to, toward));
        }
    }

    /** A gain counts the more, and a loss the less, the more the move carries. */
    private double cost(int v, int to, int toward) {
        double rise = assignment.rise(v, to, toward);
        double share = (double) relief(v) / Math.max(1, grain[demand.resource()]);
        return rise < 0 ? rise * share : (rise + leastCost) / share;
    }

    /** Makes the queue's moves until a part is within the bound. */
    private void drain(int part, boolean jumps) {
        while (!queue.isEmpty() && demand.need(assignment, part) > 0) {
            int v = queue.vertex();
            int to = queue.to();
            int from = owner[v];
            int near = demand.sign() > 0 ? to : from;
            boolean open = from != to
                    && (demand.sign() > 0 ? from == part : distance[from] < distance[part])
                    && (distance[near] > 0 || demand.need(assignment, near) < 0);
            int toward = open ? assignment.connection(v, to) : 0;
            open &= toward > 0 || jumps;
            boolean stale = open && queue.isStale(cost(v, to, toward));
            queue.removeFirst();
            if (stale) {
                offer(v, to, jumps);
            } else if (open && fits(v, to, toward) && assignment.mayMove(v, to, 0)) {
                move(v, from, to);
            }
        }
    }

    private boolean fits(int v, int to, int toward) {
        if (demand.sign() > 0 && distance[to] > 0) {
            return true;
        }
        for (Demand other : heeded) {
            if (assignment.totalWith(other.resource(), v, to, toward)
                    > Math.max(other.bound()[to], assignment.total(other.resource(), to))) {
                return false;
            }
        }
        int from = owner[v];
        return overflows
                || (demand.sign() > 0
                        ? assignment.totalWith(demand.resource(), v, to, toward) <= demand.bound()[to]
                        : distance[from] > 0 || demand.need(assignment, from) + relief(v) <= 0);
    }

    private void move(int v, int from, int to) {
        assignment.move(v, to);
        journal.add(v);
        journal.add(from);
        movesUntilStale--;
        for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
            int u = graph.neighbors()[e];
            // A hub would be weighed again after each of its neighbors, at the square of their number.
            if (owner[u] == from && graph.degree(u) <= NodeAdjacency.HUB_CELLS) {
                offer(u, to, false);
            }
        }
    }
}
