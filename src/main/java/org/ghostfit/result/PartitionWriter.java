package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.ghostfit.text.TextOutput;

/** A partition in the formats of METIS, Scotch and OpenFOAM. */
public final class PartitionWriter {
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
                    }

                    """).number(owner.length, '\n').text("(\n");
            for (int part : owner) {
                text.number(part, '\n');
            }
            text.text(")\n");
        }
    }
}
