package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.read.openfoam.FoamFile;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/**
 * A partition as METIS writes it: a line for each cell, holding its part, counted from 0. Scotch's maps and OpenFOAM's
 * cellDecomposition are read too.
 */
public final class PartitionReader {
    private static final int UNSET = -1;

    private PartitionReader() {}

    /** Reads the owner of each cell, which must be below {@code parts}. */
    static int[] read(Path file, int cells, int parts) {
        return read(file, cells, parts, Optional.empty());
    }

    /**
     * Reads a partition in any of these formats.
     *
     * @param labels the names by which a Scotch map knows the cells; see {@link Input#labels}
     */
    public static int[] read(Path file, int cells, int parts, Optional<int[]> labels) {
        try (TextInput in = new TextInput(file, cells)) {
            if (FoamFile.startsAt(in)) {
                return openFoam(in, cells, parts);
            }
            // A column that went through a spreadsheet or a data frame has a title.
            if (in.skipComments('#') && (Character.isLetter(in.peek()) || in.peek() == '"')) {
                in.nextLine();
            }
            in.skipComments('%');
            List<String[]> lines = in.wordsAhead('%');
            boolean isMap = lines.size() == 2 && lines.get(0).length == 1 && lines.get(1).length == 2;
            int[] owner = isMap ? scotch(in, cells, parts, labels) : metis(in, cells, parts);
            if (in.more()) {
                throw in.error("the partition has more lines than the mesh's " + cells + " cells");
            }
            return owner;
        }
    }

    private static int[] metis(TextInput in, int cells, int parts) {
        int[] owner = new int[cells];
        for (int cell = 0; cell < cells; cell++) {
            requireLine(in, cell, cells);
            owner[cell] = part(in, parts);
        }
        return owner;
    }

    /** A map has its length, then pairs of vertex and part. It counts from 0 if it has a vertex 0, and else from 1. */
    private static int[] scotch(TextInput in, int cells, int parts, Optional<int[]> labels) {
        long length = in.number("the length of a Scotch map");
        if (length != cells) {
            throw in.error("this Scotch map has " + length + " entries, but the mesh has " + cells + " cells");
        }
        NodeTags places = new NodeTags("vertex");
        labels.ifPresent(names -> Arrays.stream(names).forEach(name -> places.add(name, in)));
        int[] owner = Indices.filled(cells + 1, UNSET);
        for (int entry = 0; entry < cells; entry++) {
            requireLine(in, entry, cells);
            int vertex = in.number("the vertex", 0, labels.isPresent() ? Integer.MAX_VALUE : cells);
            int place = labels.isPresent() ? places.find(vertex) : vertex;
            if (place < 0 || owner[place] != UNSET) {
                throw in.error("vertex " + vertex + (place < 0 ? " is not in the graph" : " is listed twice"));
            }
            in.requireOnLine("the part");
            owner[place] = part(in, parts);
            if (owner[0] != UNSET && owner[cells] != UNSET) {
                throw in.error("the map has both vertex 0 and vertex " + cells + ", so it counts from neither 0 nor 1");
            }
        }
        int base = owner[0] == UNSET ? 1 : 0;
        return Arrays.copyOfRange(owner, base, base + cells);
    }

    private static int[] openFoam(TextInput in, int cells, int parts) {
        FoamFile file = new FoamFile(in);
        if (!file.className().equals("labellist")) {
            throw in.error("the class is " + TextInput.quoted(file.className()) + ", but a partition is a labelList");
        }
        IntArrayList owner = new IntArrayList();
        file.labels("the part", 0, parts - 1, cells, owner);
        if (owner.size() != cells) {
            throw in.error("the partition has " + owner.size() + " entries, but the mesh has " + cells + " cells");
        }
        return owner.toIntArray();
    }

    private static void requireLine(TextInput in, int read, int cells) {
        if (!in.more()) {
            throw in.error("the partition ends after " + read + " lines, but the mesh has " + cells + " cells");
        }
    }

    /** NumPy saves even whole numbers as 1.000e+00. */
    private static int part(TextInput in, int parts) {
        int part = in.whole(Decimals.exactly("the part", in), "the part", 0, parts - 1);
        in.endLine("the part");
        return part;
    }
}
