package org.ghostfit.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A partition in the formats of other tools. */
public final class ForeignPartitions {
    private ForeignPartitions() {}

    /** Scotch misreads a map that names the cells otherwise than its graph does, and says nothing. */
    public static void writeScotch(int[] owner, Input input, Path source, OutputStream out) throws IOException {
        Optional<int[]> labels = input.labels();
        boolean fromScotch = input.format().equals("scotch");
        // Scotch's converter counts from 1, as METIS does.
        int base = fromScotch && Files.isRegularFile(source) ? scotchBase(source) : 1;
        try (TextOutput text = new TextOutput(out, owner.length)) {
            text.number(owner.length, '\n');
            for (int cell = 0; cell < owner.length; cell++) {
                text.number(labels.isPresent() ? labels.get()[cell] : base + cell, '\t')
                        .number(owner[cell], '\n');
            }
        }
    }

    private static int scotchBase(Path graph) {
        try (TextInput in = new TextInput(graph)) {
            in.skipComments('#');
            in.skipComments('%');
            for (String before : List.of("the version", "the number of vertices", "the number of arcs")) {
                in.number(before);
            }
            return in.number("the base", 0, 1);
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
