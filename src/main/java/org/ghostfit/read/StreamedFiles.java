package org.ghostfit.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.common.CellSink;
import org.ghostfit.read.gmsh.GmshStream;
import org.ghostfit.read.graph.MetisStream;
import org.ghostfit.text.TextInput;

/** The formats that can be read cell by cell, without holding the mesh. */
public final class StreamedFiles {
    private static final String STREAMED = "--distribute reads only Gmsh files and METIS graphs and meshes";

    private StreamedFiles() {}

    /**
     * Returns whether the file gives memory weights.
     *
     * @param links whether the periodic and hanging faces that the input shows are wanted
     */
    public static boolean read(Path file, boolean links, CellSink sink, Consumer<String> warn) {
        if (Files.isDirectory(file)) {
            throw GhostfitException.badInput(STREAMED + ", but " + file + " is a folder, as of OpenFOAM or Elmer");
        }
        try (TextInput in = new TextInput(file)) {
            if (!in.more()) {
                throw in.fileError("the file is empty");
            }
            if (in.peek() == '$') {
                new GmshStream(in, sink, links).read();
                if (links) {
                    warn.accept("--distribute does not look for hanging faces: cells are face neighbours only if they"
                            + " share a whole side");
                }
                return false;
            }
            boolean matrix = in.startsWith("%%MatrixMarket") || in.startsWith("%MatrixMarket");
            in.skipComments('#');
            if (matrix || !in.skipComments('%') || !Character.isDigit(in.peek())) {
                throw in.fileError(STREAMED + ", and this is none of them");
            }
            List<String[]> lines = in.wordsAhead('%');
            if (lines.get(0)[0].equals("0") || lines.get(0).length > 4) {
                throw in.fileError(STREAMED + ", and this starts as a Scotch graph or a table does");
            }
            MetisStream metis = new MetisStream(in, sink, warn);
            return InputFiles.isMetisMesh(lines) ? metis.mesh() : metis.graph();
        }
    }
}
