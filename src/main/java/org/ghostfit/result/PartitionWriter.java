package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.text.TextOutput;

/** A partition in the formats of METIS, Scotch, OpenFOAM, DOLFINx and PETSc. */
public final class PartitionWriter {
    /** It tells our list from one of the user's, which is never overwritten. */
    static final String OPENFOAM_NOTE = "note \"written by ghostfit\";";

    private PartitionWriter() {}

    /** A line for each cell, as in partition.txt. */
    public static void writeMetis(int[] owner, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, owner.length)) {
            for (int part : owner) {
                text.number(part, '\n');
            }
        }
    }

    /** Scotch misreads a map that names the cells otherwise than its graph does, and says nothing. */
    public static void writeScotch(int[] owner, Optional<int[]> labels, int base, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, owner.length)) {
            text.number(owner.length, '\n');
            for (int cell = 0; cell < owner.length; cell++) {
                text.number(labels.isPresent() ? labels.get()[cell] : base + cell, '\t')
                        .number(owner[cell], '\n');
            }
        }
    }

    /** The adjacency list that a DOLFINx partitioner returns: for each cell its owner, and then the parts that hold it as a ghost. */
    public static void writeDolfinx(ExchangeLists ghosts, OutputStream out) throws IOException {
        int[] owner = ghosts.owner();
        int[] copies = ghosts.copies();
        int[] offsets = new int[owner.length + 1];
        for (int cell = 0; cell < owner.length; cell++) {
            offsets[cell + 1] = Math.addExact(offsets[cell], 1 + copies[cell]);
        }
        int[] ranks = new int[offsets[owner.length]];
        int[] next = Arrays.copyOf(offsets, owner.length);
        for (int cell = 0; cell < owner.length; cell++) {
            ranks[next[cell]++] = owner[cell];
        }
        for (int part = 0; part < ghosts.parts(); part++) {
            for (int ghost : ghosts.of(part).receive().values()) {
                ranks[next[ghost]++] = part;
            }
        }
        try (TextOutput text = new TextOutput(out, ranks.length)) {
            text.text("ghostfit-dolfinx 1\noffsets ").list(offsets);
            text.text("ranks ").list(ranks);
        }
    }

    /**
     * The two arrays of PETSc's shell partitioner.
     *
     * @param order the cell that has each of DMPlex's numbers
     */
    public static void writePetsc(int[] owner, int parts, int[] order, OutputStream out) throws IOException {
        Rows points = Rows.groupedBy(Indices.pick(owner, order), parts);
        try (TextOutput text = new TextOutput(out, owner.length)) {
            text.text("ghostfit-petsc 1\nsizes ")
                    .list(IntStream.range(0, parts).map(points::size).toArray());
            text.text("points ").list(points.values());
        }
    }

    /**
     * The order in which DMPlex numbers the cells of a Gmsh file: by shape, and within a shape as in the file. Triangles
     * come before quadrangles; and tetrahedra before hexahedra, prisms and pyramids.
     */
    public static int[] petscOrderOfGmsh(Mesh mesh) {
        int[] group = new int[mesh.cells()];
        List<Integer> corners = mesh.dimension() == 3 ? List.of(4, 8, 6, 5) : List.of(3, 4);
        Arrays.setAll(group, cell -> {
            int place = mesh.dimensionOf(cell) == mesh.dimension()
                    ? corners.indexOf(mesh.corners().size(cell))
                    : -1;
            return place < 0 ? corners.size() : place;
        });
        return Rows.groupedBy(group, corners.size() + 1).values();
    }

    /** The list that decomposePar's method {@code manual} reads. It needs all four keys of the header. */
    public static void writeOpenFoam(int[] owner, OutputStream out) throws IOException {
        try (TextOutput text = new TextOutput(out, owner.length)) {
            text.text("""
                    FoamFile
                    {
                        version 2.0;
                        format ascii;
                        class labelList;
                        object cellDecomposition;
                        %s
                    }

                    """.replace("%s", OPENFOAM_NOTE))
                    .number(owner.length, '\n')
                    .text("(\n");
            for (int part : owner) {
                text.number(part, '\n');
            }
            text.text(")\n");
        }
    }
}
