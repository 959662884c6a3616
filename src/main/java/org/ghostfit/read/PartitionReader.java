package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.read.openfoam.FoamFile;
import org.ghostfit.text.NumberRow;
import org.ghostfit.text.SideFile;
import org.ghostfit.text.TextInput;

/**
 * A partition as METIS writes it: a line for each cell, holding its part, counted from 0. Scotch's maps and OpenFOAM's
 * cellDecomposition are read too.
 */
public final class PartitionReader {
    private static final int UNSET = -1;
    private static final String SUBJECT = "the partition";

    private PartitionReader() {}

    /** Reads the owner of each cell, which must be below {@code parts}. */
    static int[] read(Path file, int cells, int parts) {
        return read(file, cells, parts, Optional.empty());
    }

    /** For a file of ghostfit's own, in which what would get a warning is damage, and is refused. */
    public static int[] read(Path file, int cells, int parts, Optional<int[]> labels) {
        return read(file, cells, parts, labels, doubt -> {
            throw GhostfitException.badInput(doubt);
        });
    }

    /**
     * Reads a partition in any of these formats.
     *
     * @param labels the names by which a Scotch map knows the cells; see {@link Input#labels}
     */
    public static int[] read(Path path, int cells, int parts, Optional<int[]> labels, Consumer<String> warn) {
        try (TextInput in = new TextInput(path, cells)) {
            if (FoamFile.startsAt(in)) {
                return openFoam(in, cells, parts);
            }
            SideFile file = new SideFile(in, cells, warn);
            PartColumn.skipTitles(file);
            return wordsOf(file, 0) == 1 && wordsOf(file, 1) == 2
                    ? scotch(file, cells, parts, labels)
                    : PartColumn.read(file, SUBJECT, cells, 0, parts - 1, line -> {});
        }
    }

    private static int wordsOf(SideFile file, int rowsAhead) {
        SideFile.Row row = file.peek(rowsAhead);
        return row == null ? 0 : new NumberRow(file, row).size();
    }

    /** A map has its length, then pairs of vertex and part. It counts from 0 if it has a vertex 0, and else from 1. */
    private static int[] scotch(SideFile file, int cells, int parts, Optional<int[]> labels) {
        NumberRow head = PartColumn.row(file, SUBJECT, 0, cells);
        int length = head.number(0, "the length of a Scotch map", 0, Integer.MAX_VALUE);
        if (length != cells) {
            throw head.error("this Scotch map has " + length + " entries, but the mesh has " + cells + " cells");
        }
        NodeTags places = new NodeTags("vertex");
        labels.ifPresent(names -> Arrays.stream(names).forEach(places::addIfNew));
        int[] owner = Indices.filled(cells + 1, UNSET);
        for (int entry = 0; entry < cells; entry++) {
            NumberRow row = PartColumn.row(file, SUBJECT, entry, cells);
            int vertex = row.number(0, "the vertex", 0, labels.isPresent() ? Integer.MAX_VALUE : cells);
            int place = labels.isPresent() ? places.find(vertex) : vertex;
            if (place < 0 || owner[place] != UNSET) {
                throw row.error("vertex " + vertex + (place < 0 ? " is not in the graph" : " is listed twice"));
            }
            owner[place] = row.number(1, "the part", 0, parts - 1);
            row.requireEnd(2, "the part");
            if (owner[0] != UNSET && owner[cells] != UNSET) {
                throw row.error(
                        "the map has both vertex 0 and vertex " + cells + ", so it counts from neither 0 nor 1");
            }
        }
        PartColumn.requireEnd(file, SUBJECT, cells);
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
}
