import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mpi.Intracomm;
import mpi.MPI;
import mpi.Request;
import org.ghostfit.Part;
import org.ghostfit.PartitionException;
import org.ghostfit.Partitioner;

/**
 * A heat solver on MPJ Express whose mesh file only rank 0 opens. Halfway, some cells get dearer, and it rebalances.
 *
 * <p>Arguments: MESH [CELLS]. With CELLS the last rank stands for a GPU, eight times as fast, that stores only so many.
 */
public final class Heat {
    private static final int STEPS = 250;
    private static final double STEP = 5e-5;

    private Heat() {}

    public static void main(String[] mainArguments) {
        String[] arguments = MPI.Init(mainArguments);
        try {
            simulate(MPI.COMM_WORLD, arguments);
        } catch (PartitionException e) {
            // Every rank gets here, so all can end in order.
            System.out.println("rank " + MPI.COMM_WORLD.Rank() + ": " + e.reason() + ": " + e.getMessage());
        }
        MPI.Finalize();
    }

    private static void simulate(Intracomm world, String[] arguments) {
        Path file = Path.of(world.Rank() == 0 ? arguments[0] : "never opened");
        // The unknowns are at the nodes, so a cell needs all cells that share one.
        Partitioner partitioner = Partitioner.ofFile(file).nodeNeighbors();
        if (arguments.length > 1) {
            double[] speeds = new double[world.Size()];
            long[] capacities = new long[world.Size()];
            Arrays.setAll(speeds, rank -> rank == world.Size() - 1 ? 8 : 1);
            Arrays.setAll(capacities, rank -> speeds[rank] > 1 ? Long.parseLong(arguments[1]) : Integer.MAX_VALUE);
            partitioner.speeds(speeds).capacities(capacities);
        }
        partitioner.onResult(result -> {
            int[] owners = result.owners();
            System.out.println(
                    result.movedCells() + " of " + owners.length + " cells moved, makespan " + result.makespan());
            // For the next call: the cells of part 0 will take a quarter longer, and few cells are to move.
            long[] times =
                    Arrays.stream(owners).mapToLong(part -> part == 0 ? 5 : 4).toArray();
            partitioner.times(times).initial(owners).minimize(Partitioner.Goal.MOVES);
        });
        Part part = partitioner.partitionAmong(world);
        Field field = solve(world, part, new Field(part));

        // Rank 0 collects the values, checks them against a serial run, and deals them out to the new parts.
        Part whole = world.Rank() == 0 ? Partitioner.ofFile(file).partition(1).part(0) : null;
        Field serial = whole == null ? null : new Field(whole);
        double[] all = collect(world, part, field, whole, serial);
        Part next = partitioner.partitionAmong(world);
        Field moved = new Field(next);
        Object[] wanted = gather(world, next.nodes());
        Arrays.setAll(wanted, rank -> world.Rank() == 0 ? pick(all, (int[]) wanted[rank]) : null);
        Object[] mine = new Object[1];
        world.Scatter(wanted, 0, 1, MPI.OBJECT, mine, 0, 1, MPI.OBJECT, 0);
        System.arraycopy(mine[0], 0, moved.values, 0, moved.values.length);
        collect(world, next, solve(world, next, moved), whole, serial);
    }

    /** The lists of two neighbours match, so a message is bare values. */
    private static Field solve(Intracomm world, Part part, Field field) {
        System.out.println("rank " + part.number() + ": " + part.ownCells().length + " cells, " + part.ghosts().length
                + " ghosts");
        int[] neighbors = part.nodeNeighbors();
        int[][] send = Arrays.stream(neighbors).mapToObj(part::sendNodes).toArray(int[][]::new);
        int[][] receive = Arrays.stream(neighbors).mapToObj(part::receiveNodes).toArray(int[][]::new);
        for (int step = 0; step <= STEPS; step++) {
            // Only a node's owner is sure to see the boundary faces at it, so the first values are exchanged too.
            if (step > 0) {
                field.step(STEP);
            }
            List<Request> sent = new ArrayList<>();
            for (int i = 0; i < neighbors.length; i++) {
                if (send[i].length > 0) {
                    sent.add(world.Isend(pick(field.values, send[i]), 0, send[i].length, MPI.DOUBLE, neighbors[i], 0));
                }
            }
            for (int i = 0; i < neighbors.length; i++) {
                if (receive[i].length > 0) {
                    world.Recv(field.values, receive[i][0], receive[i].length, MPI.DOUBLE, neighbors[i], 0);
                }
            }
            sent.forEach(Request::Wait);
        }
        return field;
    }

    /** On rank 0: the values by the mesh's node numbers, once they have been compared with as many serial steps. */
    private static double[] collect(Intracomm world, Part part, Field field, Part whole, Field serial) {
        Object[] nodes = gather(world, part.nodes());
        Object[] values = gather(world, field.values);
        if (world.Rank() > 0) {
            return new double[0];
        }
        IntStream.range(0, STEPS).forEach(step -> serial.step(STEP));
        int[] used = whole.nodes();
        double[] all = new double[used[used.length - 1] + 1];
        double worst = 0;
        for (int rank = 0; rank < nodes.length; rank++) {
            int[] global = (int[]) nodes[rank];
            for (int i = 0; i < global.length; i++) {
                all[global[i]] = ((double[]) values[rank])[i];
                worst = Math.max(worst, Math.abs(all[global[i]] - serial.values[Arrays.binarySearch(used, global[i])]));
            }
        }
        System.out.println(serial.heldNodes() + " nodes are held at their boundary's temperature");
        System.out.println((worst < 1e-12 ? "equal to serial" : "WRONG") + ": the largest difference is " + worst);
        return all;
    }

    private static Object[] gather(Intracomm world, Object mine) {
        Object[] all = new Object[world.Size()];
        world.Gather(new Object[] {mine}, 0, 1, MPI.OBJECT, all, 0, 1, MPI.OBJECT, 0);
        return all;
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }
}
