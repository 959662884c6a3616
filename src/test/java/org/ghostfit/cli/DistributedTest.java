package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.ghostfit.cli.option.Console;
import org.ghostfit.launch.StoredResult;
import org.ghostfit.result.PartFile;
import org.ghostfit.testing.Ranks;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --distribute}, judged by the code that holds the whole mesh. */
class DistributedTest {
    private static final int[][] CORNERS = {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    };

    @TempDir
    private Path folder;

    private Run on(int ranks, String line) {
        List<String> words = List.of(
                (line + " --distribute --threads 1").replace("@", folder + "/").split(" ", -1));
        return Ranks.run(ranks, communicator -> {
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    ByteArrayOutputStream err = new ByteArrayOutputStream();
                    Console console = new Console(
                            new PrintStream(out, true, StandardCharsets.UTF_8),
                            new PrintStream(err, true, StandardCharsets.UTF_8));
                    int exit = Main.run(words, console, communicator, true);
                    return new Run(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
                })
                .get(0);
    }

    /** The lines of a cube of hexahedra, shuffled, with nodes from a number on. */
    private static List<String> hexahedra(int side, long firstNode) {
        List<String> lines = new ArrayList<>();
        for (int cell = 0; cell < side * side * side; cell++) {
            int[] at = {cell % side, cell / side % side, cell / side / side};
            lines.add(Arrays.stream(CORNERS)
                    .map(corner -> Long.toString(firstNode
                            + at[0]
                            + corner[0]
                            + (side + 1L) * (at[1] + corner[1] + (side + 1L) * (at[2] + corner[2]))))
                    .collect(Collectors.joining(" ")));
        }
        Collections.shuffle(lines, new Random(1));
        return lines;
    }

    private void writeMetisCube(String name, int side, long firstNode) {
        Samples.write(
                folder.resolve(name), side * side * side + "\n" + String.join("\n", hexahedra(side, firstNode)) + "\n");
    }

    private void writeGmshCube(int side) {
        int nodes = (side + 1) * (side + 1) * (side + 1);
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + nodes + "\n");
        for (int node = 0; node < nodes; node++) {
            text.append(node + 1 + " " + node % (side + 1) + " " + node / (side + 1) % (side + 1) + " "
                    + node / (side + 1) / (side + 1) + "\n");
        }
        List<String> cells = hexahedra(side, 1);
        text.append("$EndNodes\n$Elements\n" + (cells.size() + 1) + "\n1 1 0 1 2\n");
        for (int cell = 0; cell < cells.size(); cell++) {
            text.append(cell + 2 + " 5 0 " + cells.get(cell) + "\n");
        }
        Samples.write(folder.resolve("cube.msh"), text + "$EndElements\n");
    }

    /** Every figure, and every part's file, must be what one rank makes of that partition. */
    private void requireTrue(String input, int parts, String model) throws IOException {
        String common = input + " -k " + parts + model;
        on(3, "partition " + common + " --effort fast -o @out").ends(0, "");
        String report = Files.readString(folder.resolve("out/report.json"));
        String check = "check " + input + " @out/partition.txt -k " + parts + model + " --json";
        String whole = Commands.run(folder, check).ends(0, "").out();
        assertEquals(whole, on(2, check).ends(0, "").out(), common);
        assertTrue(
                report.contains(whole.substring(whole.indexOf("\"makespan\""), whole.indexOf("\"capacities\""))),
                common);
        assertFalse(whole.contains("false"), whole);
        Commands.run(folder, "partition " + common + " --effort fast --fixed @out/partition.txt -o @whole")
                .ends(0, "");
        for (int part = 0; part < parts; part++) {
            assertEquals(
                    Files.readString(folder.resolve("whole/" + PartFile.name(part))),
                    Files.readString(folder.resolve("out/" + PartFile.name(part))),
                    common);
        }
        assertEquals(parts, StoredResult.open(folder.resolve("out")).parts());
    }

    @Test
    void figuresAndListsAreThoseOfOneRank() throws IOException {
        writeGmshCube(11);
        requireTrue("@cube.msh", 5, " --depth 2 --node-memory 3 --face-memory 0.5 --base-memory 7");
        requireTrue("@cube.msh", 4, " --neighbors node --speeds 1,2,2,3 --memory 900");
        requireTrue("@cube.msh", 7, " --depth 0 --node-memory 2");
        requireTrue("examples/plate.msh", 4, " --neighbors node --depth 2");
    }

    @Test
    void weightsOfAGraphCount() throws IOException {
        int side = 40;
        StringBuilder text = new StringBuilder(side * side + " " + 2 * side * (side - 1) + " 011 2\n");
        for (int v = 0; v < side * side; v++) {
            text.append(1 + v % 3).append(' ').append(1 + v % 5);
            for (int u : new int[] {v + side, v % side == 0 ? -1 : v - 1, (v + 1) % side == 0 ? -1 : v + 1, v - side}) {
                text.append(u < 0 || u >= side * side ? "" : " " + (u + 1) + " " + (1 + (u + v) % 4));
            }
            text.append('\n');
        }
        Samples.write(folder.resolve("g.graph"), text.toString());
        requireTrue("@g.graph", 6, " --face-memory 2");
        for (String goal : List.of("cut", "total")) {
            String report = on(2, "partition @g.graph -k 6 --effort fast --json -o @out --minimize " + goal)
                    .ends(0, "")
                    .out();
            String whole = Commands.run(
                            folder, "partition @g.graph -k 6 --effort fast --json -o @whole --minimize " + goal)
                    .out();
            String key = goal.equals("cut") ? "cutWeight" : "totalMemory";
            assertTrue(Long.parseLong(Run.field(report, key)) <= 1.3 * Double.parseDouble(Run.field(whole, key)), goal);
            assertTrue(
                    Long.parseLong(Run.field(report, "goalLowerBound")) <= Long.parseLong(Run.field(whole, key)), goal);
        }
    }

    @Test
    void theRanksDoNotChangeAPartitionThatWasCoarsened() throws IOException {
        writeGmshCube(35);
        on(1, "partition @cube.msh -k 5 --effort fast -o @one").ends(0, "");
        on(3, "partition @cube.msh -k 5 --effort fast -o @three").ends(0, "");
        assertEquals(-1, Files.mismatch(folder.resolve("one/partition.txt"), folder.resolve("three/partition.txt")));
    }

    @Test
    void nodeNumbersMayHave64Bits() throws IOException {
        writeMetisCube("low.mesh", 6, 1);
        writeMetisCube("high.mesh", 6, (1L << 32) - 100);
        String model = " --neighbors node --node-memory 3";
        requireTrue("@low.mesh", 3, model);
        assertEquals(
                Commands.run(folder, "check @low.mesh @out/partition.txt --json" + model)
                        .out(),
                on(2, "check @high.mesh @out/partition.txt --json" + model)
                        .ends(0, "")
                        .out());
    }

    /** As binary MSH 2. */
    private static byte[] twoTriangles(ByteOrder order) {
        List<Object> values = new ArrayList<>(List.of("$MeshFormat\n2.2 1 8\n", 1, "\n$EndMeshFormat\n$Nodes\n4\n"));
        values.addAll(List.of(1, 0.0, 0.0, 0.0, 2, 1.0, 0.0, 0.0, 3, 1.0, 1.0, 0.0, 4, 0.0, 1.0, 0.0));
        values.addAll(List.of("\n$EndNodes\n$Elements\n2\n", 2, 2, 1, 1, 9, 1, 2, 3, 2, 9, 1, 3, 4));
        values.add("\n$EndElements\n");
        return Samples.packed(order, values.toArray());
    }

    @Test
    void everyFormOfGmshIsRead() throws IOException {
        List<byte[]> forms = new ArrayList<>(List.of(Samples.MSH_41.getBytes(StandardCharsets.UTF_8)));
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            forms.addAll(List.of(twoTriangles(order), Samples.binaryMsh(4, order)));
        }
        for (byte[] form : forms) {
            Samples.write(folder.resolve("m.msh"), Samples.gzipped(form));
            requireTrue("@m.msh", 1, " --node-memory 1 --face-memory 100");
        }
    }

    @Test
    void whatItCannotDoIsRefusedAndTheEarlierResultStays() throws IOException {
        String line = "partition examples/figure5.graph -k 2 -o @out";
        on(2, line).ends(0, "");
        String earlier = Files.readString(folder.resolve("out/report.json"));
        for (String option : List.of(
                "--connected",
                "--weights w.csv",
                "--write meshes",
                "--method exact",
                "--minimize moves",
                "--time-limit 5")) {
            on(2, line + " " + option).ends(2, "--distribute cannot be used with " + option.split(" ", -1)[0]);
        }
        Map.of(
                        "3 2\n2\n1 3\n1\n",
                        "only one of its ends",
                        "3 2\n2 2\n1 1\n\n",
                        "twice",
                        "3 2\n2\n1 4\n2\n",
                        "line 3",
                        "3 2\n2\n1 3\n",
                        "the file ends after 2",
                        "3 1\n2\n1 3\n2\n",
                        "the header says 1 edges",
                        "2\n1 2 3\n2 3 3\n",
                        "collapsed",
                        "# vtk DataFile Version 2.0\nmesh\n",
                        "reads only Gmsh",
                        Samples.MSH_22,
                        "several physical groups")
                .forEach((text, message) -> {
                    Samples.write(folder.resolve("bad"), text);
                    on(3, "partition @bad -k 2 -o @out").ends(2, message);
                });
        assertEquals(earlier, Files.readString(folder.resolve("out/report.json")));
        on(2, line + " --memory 1").ends(3, "infeasible");
    }
}
