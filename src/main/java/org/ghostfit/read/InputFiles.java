package org.ghostfit.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.read.abaqus.AbaqusReader;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.read.gmsh.GmshReader;
import org.ghostfit.read.graph.MatrixMarketReader;
import org.ghostfit.read.graph.MetisGraphReader;
import org.ghostfit.read.graph.MetisMeshReader;
import org.ghostfit.read.graph.MetisShapes;
import org.ghostfit.read.graph.ScotchReader;
import org.ghostfit.read.mfem.MfemReader;
import org.ghostfit.read.openfoam.FoamFile;
import org.ghostfit.read.openfoam.FoamReader;
import org.ghostfit.read.solver.MeditReader;
import org.ghostfit.read.solver.Su2Reader;
import org.ghostfit.read.vtk.VtkReader;
import org.ghostfit.read.vtk.VtuReader;
import org.ghostfit.text.TextInput;

/** Tells a file's format from its first bytes, and hands it to that format's reader. */
public final class InputFiles {
    private static final String KNOWN = "Gmsh, VTK, Medit, MFEM, SU2, Abaqus, OpenFOAM, Exodus II, CGNS, XDMF, MED,"
            + " Fluent, Nastran, I-DEAS UNV, AVS UCD, TetGen, Triangle, Elmer, LS-DYNA, Gambit, Nek5000, ADCIRC, SCHISM,"
            + " UGRID, MPAS, METIS, Scotch or Matrix Market";

    /** Formats that people will try, by how they start. */
    private static final Map<String, String> OTHERS = Map.of(
            "solid", "STL",
            "ply", "PLY",
            "OFF", "OFF",
            "mesh3d", "Netgen");

    private InputFiles() {}

    /** Reads a file in whichever format its content shows, or an OpenFOAM folder. */
    public static Input read(Path file, Consumer<String> warn) {
        return read(file, WeightFields.NONE, warn);
    }

    /** The same, with weights from the named cell data. */
    public static Input read(Path file, WeightFields fields, Consumer<String> warn) {
        return read(file, ReadOptions.of(fields), warn);
    }

    /** The same, with all that the user has said about cells, points and links. */
    public static Input read(Path file, ReadOptions options, Consumer<String> warn) {
        CellData data = new CellData(file, options, warn);
        Input input = byContent(file, data, warn);
        data.requireAll();
        if (options.matrixValues() == ReadOptions.MatrixValues.EDGE_WEIGHTS
                && !input.format().equals(MatrixMarketReader.FORMAT)) {
            data.warn("--matrix-values does nothing, as the file is no matrix");
        }
        if (options.mergePoints()
                && input.mesh().filter(mesh -> mesh.points().length > 0).isEmpty()) {
            data.warn("--merge-points does nothing, as the file does not give the places of nodes");
        }
        return input;
    }

    private static Input byContent(Path file, CellData data, Consumer<String> warn) {
        if (Files.isDirectory(file)) {
            return DeckFormats.readFolder(file, data).orElseGet(() -> new FoamReader(file, data).read());
        }
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of("."));
        try (TextInput in = new TextInput(file)) {
            Optional<Input> known = BinaryFormats.read(in, data).or(() -> DeckFormats.read(in, data));
            if (known.isPresent()) {
                return known.get();
            }
            // ParaView opens a case by an empty file in it, and a shell completes a path down to the mesh's files.
            if ((!in.more() && file.toString().endsWith(".foam")) || FoamFile.startsAt(in)) {
                return new FoamReader(folder, data).read();
            }
            if (!in.more()) {
                throw in.fileError("the file is empty");
            }
            return byFirstLine(in, data, warn);
        }
    }

    private static Input byFirstLine(TextInput in, CellData data, Consumer<String> warn) {
        if (MeditReader.isBinary(in)) {
            return new MeditReader(in, data, warn).read();
        }
        if (in.peek() == '$') {
            return new GmshReader(in, data, warn).read();
        }
        if (in.peek() == '<') {
            return new VtuReader(in, data).read();
        }
        if (in.peek() == '*') {
            return new AbaqusReader(in, data).read();
        }
        if (Stream.of("# vtk", "#\tvtk", "#vtk").anyMatch(in::startsWith)) {
            return new VtkReader(in, data).read();
        }
        if (in.startsWith("%%MatrixMarket") || in.startsWith("%MatrixMarket")) {
            return MatrixMarketReader.read(in, data, warn);
        }
        in.skipComments('#');
        if (!in.skipComments('%')) {
            throw in.error("the file holds nothing but comments");
        }
        return afterComments(in, data, warn);
    }

    private static Input afterComments(TextInput in, CellData data, Consumer<String> warn) {
        if (in.startsWith("MeshVersionFormatted")) {
            return new MeditReader(in, data, warn).read();
        }
        if (in.startsWith("MFEM")) {
            return new MfemReader(in, data).read();
        }
        if (Stream.of("NDIME", "NZONE", "IZONE", "NELEM", "NPOIN").anyMatch(in::startsWith)) {
            return new Su2Reader(in, data).read();
        }
        if (Character.isDigit(in.peek())) {
            return bareNumbers(in, data, warn);
        }
        for (Map.Entry<String, String> other : OTHERS.entrySet()) {
            if (in.startsWith(other.getKey())) {
                throw in.error(other.getValue()
                        + " is no format that ghostfit reads; convert it with: meshio convert FILE new.vtu");
            }
        }
        if (AbaqusReader.isAhead(in)) {
            return new AbaqusReader(in, data).read();
        }
        throw in.error("a file that starts with " + TextInput.quoted(in.word("a format"))
                + " is in no format that ghostfit reads: " + KNOWN);
    }

    static String refusal(String format) {
        return format + " is no format that ghostfit reads; convert it to " + KNOWN;
    }

    /**
     * Scotch starts with its version, 0, and a METIS mesh with a lone count. Two numbers are a graph's vertices and
     * edges, or a mesh's elements and weights. The next line decides: a vertex has no more neighbors than the graph has
     * edges, but an element has its weights and at least two nodes.
     */
    private static Input bareNumbers(TextInput in, CellData data, Consumer<String> warn) {
        List<String[]> lines = in.wordsAhead('%');
        String[] header = lines.get(0);
        if (header[0].equals("0") && (header.length == 1 || header.length >= 5)) {
            return new ScotchReader(in, warn).read();
        }
        try (ThreadPool threads = data.options().pool()) {
            return isMetisMesh(lines)
                    ? MetisShapes.infer(MetisMeshReader.read(in, threads, warn), in, threads, warn)
                    : new MetisGraphReader(in, warn).read(threads);
        }
    }

    /** By the words of the first lines; else it is a METIS graph. */
    static boolean isMetisMesh(List<String[]> lines) {
        String[] header = lines.get(0);
        boolean weightedMesh = header.length == 2
                && header[1].matches("\\d{1,4}")
                && lines.size() > 1
                && lines.get(1).length >= Integer.parseInt(header[1]) + 2;
        return header.length == 1 || weightedMesh;
    }

    /** The number of an input's first cell in a Scotch map. Scotch's converter counts from 1, as METIS does. */
    public static int scotchBase(Input input, Path file) {
        return input.format().equals("scotch") && Files.isRegularFile(file) ? ScotchReader.baseOf(file) : 1;
    }
}
