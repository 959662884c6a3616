import java.util.Arrays;
import java.util.stream.IntStream;
import mpi.Intracomm;
import mpi.MPI;
import mpi.Request;
import org.ghostfit.Part;
import org.ghostfit.PartitionException;
import org.ghostfit.Partitioner;

/**
 * A heat solver on MPJ Express that partitions its mesh at start-up, and exchanges halos by ghostfit's lists.
 *
 * <p>With an argument, the last rank stands for a GPU: it is eight times as fast, but can store only so many cells.
 */
public final class Heat {
    private static final Square MESH = new Square(48);
    private static final int STEPS = 500;
    private static final double STEP = 0.1 / (MESH.side() * MESH.side());

    private Heat() {}

    public static void main(String[] mainArguments) {
        String[] arguments = MPI.Init(mainArguments);
        Intracomm world = MPI.COMM_WORLD;
        try {
            Part part = partitioner(world, arguments).partitionAmong(world);
            compare(world, part, solve(world, part));
        } catch (PartitionException e) {
            // Every rank gets here, so all can end in order.
            System.out.println("rank " + world.Rank() + ": " + e.reason() + ": " + e.getMessage());
        }
        MPI.Finalize();
    }

    private static Partitioner partitioner(Intracomm world, String[] arguments) {
        // Only rank 0 needs the whole mesh.
        int cells = world.Rank() == 0 ? MESH.cells() : 0;
        int[] start = IntStream.rangeClosed(0, cells).map(cell -> 3 * cell).toArray();
        int[] corners = IntStream.range(0, cells)
                .flatMap(cell -> Arrays.stream(MESH.corners(cell)))
                .toArray();
        // The unknowns are at the nodes, so a cell needs all cells that share one.
        Partitioner partitioner = Partitioner.ofMesh(2, start, corners).nodeNeighbors();
        if (arguments.length > 0) {
            long[] onCpu = new long[cells];
            long[] onGpu = new long[cells];
            Arrays.fill(onCpu, 8);
            Arrays.fill(onGpu, 1);
            int gpu = world.Size() - 1;
            long[][] times = new long[world.Size()][];
            long[] capacities = new long[world.Size()];
            Arrays.setAll(times, rank -> rank == gpu ? onGpu : onCpu);
            Arrays.setAll(capacities, rank -> rank == gpu ? Long.parseLong(arguments[0]) : MESH.cells());
            partitioner.times(times).capacities(capacities);
        }
        return partitioner;
    }

    private static Field solve(Intracomm world, Part part) {
        Field field = new Field(
                MESH,
                IntStream.concat(Arrays.stream(part.ownCells()), Arrays.stream(part.ghosts()))
                        .toArray());
        int[] neighbors = part.neighbors();
        int[][] send = new int[neighbors.length][];
        int[][] receive = new int[neighbors.length][];
        Arrays.setAll(send, i -> field.places(part.send(neighbors[i])));
        Arrays.setAll(receive, i -> field.places(part.receive(neighbors[i])));
        for (int step = 0; step < STEPS; step++) {
            field.step(STEP);
            exchange(world, neighbors, send, receive, field.values);
        }
        return field;
    }

    /** The lists of two neighbours match, so a message is bare values: those at the corners of each listed cell. */
    private static void exchange(Intracomm world, int[] neighbors, int[][] send, int[][] receive, double[] values) {
        Request[] sent = new Request[neighbors.length];
        for (int i = 0; i < neighbors.length; i++) {
            double[] out =
                    Arrays.stream(send[i]).mapToDouble(place -> values[place]).toArray();
            sent[i] = world.Isend(out, 0, out.length, MPI.DOUBLE, neighbors[i], 0);
        }
        for (int i = 0; i < neighbors.length; i++) {
            double[] in = new double[receive[i].length];
            world.Recv(in, 0, in.length, MPI.DOUBLE, neighbors[i], 0);
            for (int j = 0; j < in.length; j++) {
                values[receive[i][j]] = in[j];
            }
        }
        for (Request request : sent) {
            request.Wait();
        }
    }

    /** Each rank checks its own cells against a serial run of the whole mesh, and against the exact solution. */
    private static void compare(Intracomm world, Part part, Field field) {
        Field serial = new Field(MESH, IntStream.range(0, MESH.cells()).toArray());
        for (int step = 0; step < STEPS; step++) {
            serial.step(STEP);
        }
        double[] mine = new double[2];
        for (int place : field.places(part.ownCells())) {
            int node = field.node(place);
            mine[0] = Math.max(mine[0], Math.abs(field.values[place] - serial.values[node]));
            mine[1] = Math.max(mine[1], Math.abs(field.values[place] - MESH.temperature(node, STEPS * STEP)));
        }
        System.out.println("rank " + part.number() + ": " + part.ownCells().length + " cells, " + part.ghosts().length
                + " ghosts");
        double[] worst = new double[2];
        world.Allreduce(mine, 0, worst, 0, 2, MPI.DOUBLE, MPI.MAX);
        if (world.Rank() == 0) {
            System.out.println((worst[0] == 0 && worst[1] < 1e-3 ? "equal to serial" : "WRONG")
                    + ": the largest difference is " + worst[0] + ", and " + worst[1] + " from the exact solution");
        }
    }
}
