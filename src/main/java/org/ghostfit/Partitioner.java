package org.ghostfit;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.WatchedCall;
import org.ghostfit.read.InputFiles;

/**
 * Splits a mesh so that every part fits in memory, ghosts included, as {@code ghostfit partition} does by default.
 *
 * <pre>{@code
 * Result result = Partitioner.ofFile(Path.of("mesh.msh")).capacities(5000).partition(64);
 * Part mine = Partitioner.ofFile(Path.of("mesh.msh")).nodeNeighbors().partitionAmong(MPI.COMM_WORLD);
 * }</pre>
 *
 * <p>With capacities it minimises the makespan. Without, it minimises the peak memory, at a makespan within 3% of the
 * ideal where it can reach that. The same input and settings give the same partition on any number of ranks.
 *
 * <p>Nothing is read or checked before a call that partitions, so that no rank of a job can fail alone. Arrays are
 * never changed, and must not change during that call. A partitioner belongs to one thread; several may run at once.
 */
public final class Partitioner {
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
        return new Partitioner(warn -> InputFiles.read(file, warn));
    }

    /**
     * {@return a partitioner for a graph in compressed rows, counted from 0}
     *
     * @param start one entry more than there are cells: METIS's {@code xadj}
     * @param neighbors those of cell c are from {@code start[c]} to before {@code start[c + 1]}: METIS's
     *     {@code adjncy}. Each edge is listed once from each end, and no cell is its own neighbor.
     */
    public static Partitioner ofGraph(int[] start, int[] neighbors) {
        return new Partitioner(warn -> ArrayInput.graph(start, neighbors));
    }

    /**
     * {@return a partitioner for a conforming mesh in compressed rows, counted from 0}
     *
     * @param dimension 1 for lines; 2 for triangles and quadrangles; 3 for tetrahedra, pyramids, prisms and hexahedra
     * @param start one entry more than there are cells: METIS's {@code eptr}
     * @param corners the corner nodes of cell c, in Gmsh's order, are from {@code start[c]} to before
     *     {@code start[c + 1]}: METIS's {@code eind}
     */
    public static Partitioner ofMesh(int dimension, int[] start, int[] corners) {
        return new Partitioner(warn -> ArrayInput.mesh(dimension, start, corners));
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
     * {@return a partition, found on this process's cores} It needs no MPJ.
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
     * others within 30 seconds, or as many as the system property {@code ghostfit.faultTimeout} gives.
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
