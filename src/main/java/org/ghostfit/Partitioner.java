package org.ghostfit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.WatchedCall;
import org.ghostfit.read.InputFiles;

/**
 * Splits a mesh so that every part fits in memory, ghosts included, as {@code ghostfit partition} does.
 *
 * <pre>{@code
 * Result result = Partitioner.ofFile(Path.of("mesh.msh")).capacities(5000).partition(64);
 * Part mine = Partitioner.ofFile(Path.of("mesh.msh")).nodeNeighbors().partitionAmong(MPI.COMM_WORLD);
 * }</pre>
 *
 * <p>Unless a {@link Goal} is set, it minimises the makespan if there are capacities. Without, it minimises the peak
 * memory, at a makespan within 3% of the ideal where it can reach that. The same input and settings give the same
 * partition on any number of ranks and threads, unless a time limit is reached.
 *
 * <p>Nothing is read or checked before a call that partitions, so that no rank of a job can fail alone. Arrays are
 * never changed, and must not change during that call. A partitioner belongs to one thread; several may run at once.
 */
public final class Partitioner {
    /** What is minimised, once the capacities, the rules and the {@linkplain #imbalance balance} hold. */
    public enum Goal {
        /** The largest memory of a part. */
        PEAK,
        /** The memory of all parts together. */
        TOTAL,
        /** The weight of the faces between parts. */
        CUT,
        /** The cells that leave their part in the {@linkplain #initial initial partition}. */
        MOVES
    }

    /** The algorithm. */
    public enum Method {
        /** Takes any mesh, and proves what it can. */
        AUTO,
        /** Proves the optimum, on narrow meshes. */
        EXACT,
        /** The approximation scheme, on narrow meshes. Its result may be {@linkplain Result#status overfull}. */
        FPTAS
    }

    /** How much work the search does. */
    public enum Effort {
        /** The least time. */
        FAST,
        /** The default. */
        NORMAL,
        /** The best result. */
        STRONG
    }

    private final Request request;

    private Partitioner(Request.Reader reader) {
        request = new Request(reader);
    }

    /**
     * {@return a partitioner for a mesh or graph file} Weights that the file has are used unless others are set.
     *
     * @param file in any format that the command line reads; cells are numbered in file order
     */
    public static Partitioner ofFile(Path file) {
        return new Partitioner((request, warn) -> {
            ArrayInput.require(request.edgeWeights == null, "edge weights in an array need a graph in arrays");
            return InputFiles.read(file, request.readOptions(), warn);
        });
    }

    /**
     * {@return a partitioner for a graph in compressed rows, counted from 0}
     *
     * @param start one entry more than there are cells: METIS's {@code xadj}
     * @param neighbors those of cell c are from {@code start[c]} to before {@code start[c + 1]}: METIS's
     *     {@code adjncy}. Each edge is listed once from each end, and no cell is its own neighbor.
     */
    public static Partitioner ofGraph(int[] start, int[] neighbors) {
        return new Partitioner((request, warn) -> {
            request.requireNoReadOptions();
            return ArrayInput.graph(start, neighbors, request.edgeWeights);
        });
    }

    /**
     * {@return a partitioner for a conforming mesh in compressed rows, counted from 0}
     *
     * @param dimension 1 for lines; 2 for triangles and quadrangles; 3 for tetrahedra, pyramids, prisms and hexahedra
     * @param start one entry more than there are cells: METIS's {@code eptr}
     * @param corners the corner nodes of cell c, in Gmsh's order, are from {@code start[c]} to before
     *     {@code start[c + 1]}: METIS's {@code eind}. A cell of the second order may list all its nodes, such as
     *     six for a triangle or ten for a tetrahedron, for {@link Part#withAllNodes}.
     */
    public static Partitioner ofMesh(int dimension, int[] start, int[] corners) {
        return ofMesh(dimension, start, corners, new double[0]);
    }

    /**
     * {@return a partitioner for such a mesh, whose parts also get their {@linkplain Part#coordinates coordinates}}
     *
     * @param dimension as in {@link #ofMesh(int, int[], int[])}
     * @param start as there
     * @param corners as there
     * @param coordinates x, y and z of each node, in any dimension
     */
    public static Partitioner ofMesh(int dimension, int[] start, int[] corners, double[] coordinates) {
        return new Partitioner((request, warn) -> {
            request.requireNoReadOptions();
            ArrayInput.require(request.edgeWeights == null, "edge weights in an array need a graph in arrays");
            return ArrayInput.mesh(dimension, start, corners, coordinates);
        });
    }

    /**
     * Sets the memory that a part may use for its own cells and ghosts together. By default there is no limit.
     *
     * @param capacities one for all parts, or one for each, in the units of the cells' memories
     * @return this
     */
    public Partitioner capacities(long... capacities) {
        request.capacities = capacities;
        return this;
    }

    /**
     * Sets the time of each cell, 1 by default.
     *
     * @param times one array for all parts; or one for each part, where parts of one kind, such as all GPUs, pass the
     *     same array. None may be negative.
     * @return this
     */
    public Partitioner times(long[]... times) {
        request.times = times;
        return this;
    }

    /**
     * Sets the memory of each cell, 1 by default.
     *
     * @param memories none may be negative
     * @return this
     */
    public Partitioner memories(long[] memories) {
        request.memories = memories;
        return this;
    }

    /**
     * Makes cells neighbors if they share any node, rather than a whole face. It needs a mesh, not a graph.
     *
     * @return this
     */
    public Partitioner nodeNeighbors() {
        request.byNode = true;
        return this;
    }

    /**
     * Sets the number of halo layers, 1 by default.
     *
     * @param layers with 0 there are no ghosts
     * @return this
     */
    public Partitioner depth(int layers) {
        request.depth = layers;
        return this;
    }

    /**
     * Sets where warnings go, such as that a part stays empty. By default they go to standard error.
     *
     * @param listener called on rank 0 only
     * @return this
     */
    public Partitioner onWarning(Consumer<String> listener) {
        request.warn = listener;
        return this;
    }

    /**
     * Sets what each kind of item costs, in the units of the capacities. None may be negative.
     *
     * @param base what every part needs beside the mesh, 0 by default
     * @param cell for each unit of a stored cell's memory, 1 by default
     * @param node for each corner node of the stored cells, 0 by default
     * @param face for each face between two cells, at least one of them stored, 0 by default
     * @return this
     */
    public Partitioner storage(double base, double cell, double node, double face) {
        request.factors = new double[] {base, cell, node, face};
        return this;
    }

    /**
     * Sets the speed of each part, 1 by default. A part's load is the time of its cells over its speed.
     *
     * @param speeds one for each part, within six digits of each other. A part of speed 0 gets no cell.
     * @return this
     */
    public Partitioner speeds(double... speeds) {
        request.speeds = speeds;
        return this;
    }

    /**
     * Sets the weights of the edges of a {@linkplain #ofGraph graph in arrays}, 1 by default.
     *
     * @param weights one for each entry of its neighbors, the same at both ends of an edge: METIS's {@code adjwgt}
     * @return this
     */
    public Partitioner edgeWeights(long[] weights) {
        request.edgeWeights = weights;
        return this;
    }

    /**
     * Sets further pairs of neighbors, such as those across a contact.
     *
     * @param pairs two cells for each link
     * @return this
     */
    public Partitioner links(int... pairs) {
        request.links = pairs;
        return this;
    }

    /**
     * Takes the time of each cell from the file.
     *
     * @param name of its cell data
     * @return this
     */
    public Partitioner timeField(String name) {
        request.timeField = name;
        return this;
    }

    /**
     * Takes the memory of each cell from the file.
     *
     * @param name of its cell data
     * @return this
     */
    public Partitioner memoryField(String name) {
        request.memoryField = name;
        return this;
    }

    /**
     * Reads nodes of the file that are at the same place as one node.
     *
     * @return this
     */
    public Partitioner mergePoints() {
        request.mergePoints = true;
        return this;
    }

    /**
     * Reads the file's shells and beams as cells too, beside the elements of the highest dimension.
     *
     * @return this
     */
    public Partitioner allCells() {
        request.allCells = true;
        return this;
    }

    /**
     * Leaves out the periodic and hanging faces that the file shows.
     *
     * @return this
     */
    public Partitioner noFileLinks() {
        request.inputLinks = false;
        return this;
    }

    /**
     * Sets the goal.
     *
     * @param goal in place of the makespan under capacities, or the peak memory without
     * @return this
     */
    public Partitioner minimize(Goal goal) {
        request.goal = goal;
        return this;
    }

    /**
     * Requires each part to be one piece, connected by faces.
     *
     * @return this
     */
    public Partitioner connected() {
        request.connected = true;
        return this;
    }

    /**
     * Sets the groups of cells that must share a part.
     *
     * @param groups the cells of each; groups that overlap are one
     * @return this
     */
    public Partitioner together(int[]... groups) {
        request.together = groups;
        return this;
    }

    /**
     * Says that consecutive parts share a host, as launchers place them. Few ghosts between hosts then come right after
     * the goal.
     *
     * @param parts one number for all hosts, of which the last takes what is left; or one for each
     * @return this
     */
    public Partitioner partsPerHost(int... parts) {
        request.partsPerHost = parts;
        return this;
    }

    /**
     * Sets the most memory that the parts of a host may have together. It needs {@link #partsPerHost}, is as hard as a
     * part's capacity, and like that makes the makespan the default goal.
     *
     * @param capacities one for all hosts, or one for each
     * @return this
     */
    public Partitioner hostMemory(long... capacities) {
        request.hostCapacities = capacities;
        return this;
    }

    /**
     * Keeps cells in given parts, such as an inlet with the rank that feeds it.
     *
     * @param parts for each cell its part, or -1 if it may go anywhere
     * @return this
     */
    public Partitioner fixed(int[] parts) {
        request.fixed = parts;
        return this;
    }

    /**
     * Adds a further load, such as that of one phase of the solver, to be kept even within the {@link #imbalance}.
     *
     * @param name for messages; it replaces an earlier load of that name
     * @param weights one for each cell, none negative
     * @return this
     */
    public Partitioner balance(String name, long[] weights) {
        request.loads.put(name, weights);
        return this;
    }

    /**
     * Sets how far a load may be above the ideal, 0.03 by default. It does not limit a makespan that is the goal.
     *
     * @param share of the ideal, from 0
     * @return this
     */
    public Partitioner imbalance(double share) {
        request.imbalance = share;
        return this;
    }

    /**
     * Gives each part at least so much of its share of the time, where capacities and rules allow; 0.5 by default. It
     * steers the heuristic only, so {@link Method#EXACT} and {@link Method#FPTAS} refuse it.
     *
     * @param share from 0, which turns it off, to 1
     * @return this
     */
    public Partitioner leastShare(double share) {
        request.leastShare = share;
        return this;
    }

    /**
     * Starts from a partition. The result is never worse for the goal, and moves are counted from it.
     *
     * @param owners the part of each cell
     * @return this
     */
    public Partitioner initial(int[] owners) {
        request.initial = owners;
        return this;
    }

    /**
     * Sets the algorithm.
     *
     * @param method {@link Method#AUTO} by default
     * @return this
     */
    public Partitioner method(Method method) {
        request.method = method;
        return this;
    }

    /**
     * Sets how near the best a result must be proved for the search to stop, 0.01 by default.
     *
     * @param share of the best, from 0 to 1
     * @return this
     */
    public Partitioner epsilon(double share) {
        request.epsilon = share;
        return this;
    }

    /**
     * Sets how much work to spend.
     *
     * @param effort {@link Effort#NORMAL} by default
     * @return this
     */
    public Partitioner effort(Effort effort) {
        request.effort = effort;
        return this;
    }

    /**
     * Sets the seed, 1 by default.
     *
     * @param seed another gives another result of the same quality
     * @return this
     */
    public Partitioner seed(long seed) {
        request.seed = seed;
        return this;
    }

    /**
     * Sets a time after which the search ends with its best result so far. It always completes a first partition.
     *
     * @param limit from the start of the call
     * @return this
     */
    public Partitioner timeLimit(Duration limit) {
        request.timeLimit = (double) TimeUnit.NANOSECONDS.convert(limit) / 1e9;
        return this;
    }

    /**
     * Sets the threads of each rank.
     *
     * @param count up to 1024; the default, 0, shares out the cores
     * @return this
     */
    public Partitioner threads(int count) {
        request.threads = count;
        return this;
    }

    /**
     * Sets where progress goes: a line as each stage begins, and every few seconds within a long search.
     *
     * @param listener called on rank 0 only, with text for people
     * @return this
     */
    public Partitioner onProgress(Consumer<String> listener) {
        request.progress = listener;
        return this;
    }

    /**
     * Sets who gets the whole result, of which {@link #partitionAmong} returns only a part.
     *
     * @param listener called on rank 0 only, before the call returns. It must not communicate with other ranks.
     * @return this
     */
    public Partitioner onResult(Consumer<Result> listener) {
        request.done = listener;
        return this;
    }

    /**
     * {@return a partition, found on this process's cores} It needs no MPJ. An interrupt ends the call
     * at once; its threads end in the background, with the step that they are in.
     *
     * @param parts from 1 to the number of cells
     * @throws PartitionException if there is none
     */
    public Result partition(int parts) {
        return ApiCall.alone(request, parts);
    }

    /**
     * Partitions among the ranks of a running MPJ Express job, a part for each. Every rank of the communicator must
     * call it, from the thread that makes its MPI calls, and all share the search. Only rank 0's mesh and settings
     * count: the others never open their file, and may pass empty arrays.
     *
     * <p>It works on a copy of the communicator and on a thread of its own, and never calls {@code MPI.Init}, {@code MPI.Finalize} or
     * {@code System.exit}. After an error the communicator is still usable, unless a rank was lost: that is thrown on the
     * others within 30 seconds, or as many as the system property {@code ghostfit.faultTimeout} gives. To stop
     * the search, interrupt rank 0: all ranks then throw.
     *
     * @param communicator an {@code mpi.Intracomm}, such as {@code MPI.COMM_WORLD}. It is typed as an object so that
     *     programs without MPJ can use this class.
     * @return the part whose number is this rank's
     * @throws PartitionException on every rank, with the same reason and message, if there is no partition
     * @throws IllegalArgumentException if the argument is no communicator
     */
    public Part partitionAmong(Object communicator) {
        try {
            return WatchedCall.run(communicator, this::among);
        } catch (GhostfitException e) {
            throw new PartitionException(PartitionException.Reason.FAILURE, String.valueOf(e.getMessage()));
        }
    }

    Part among(Communicator communicator) {
        return ApiCall.among(request, communicator);
    }
}
