package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputOptionsTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void writeAPartition() {
        Samples.write(folder.resolve("p"), "0\n0\n1\n");
    }

    @Test
    void theCutIsReportedInTheUnitsOfTheEdgeWeights() {
        Samples.write(folder.resolve("g"), "3 2 1\n2 2\n1 2 3 0.25\n2 0.25\n");
        assertEquals(
                "0.25", Run.field(Commands.run(folder, "check @g @p --json").out(), "cutWeight"));
        Samples.write(folder.resolve("a"), "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 9\n3 2 -1.5\n");
        assertEquals(
                "1.5",
                Run.field(
                        Commands.run(folder, "check @a @p --json --matrix-values")
                                .out(),
                        "cutWeight"));
        Commands.run(folder, "partition @a -k 2 --minimize cut -o @o").ends(0, "--matrix-values weighs them");
    }

    @Test
    void aMessageHoldsNoControlBytesOfItsFile() {
        Samples.write(folder.resolve("g"), "3 2\n2\n1 3\n2\n");
        Samples.write(folder.resolve("w"), "time,mem\u001b[2J\n1,1\n1,1\n1,1\n");
        Commands.run(folder, "check @g @p --weights @w").ends(0, "'mem?[2j' is ignored");
    }

    @Test
    void oceanAndWeatherModelsGetTheirPartitionFiles() throws IOException {
        Samples.write(
                folder.resolve("fort.14"), "bay\n2 4\n1 0 0 5\n2 1 0 5\n3 1 1 5\n4 0 1 5\n1 3 1 2 3\n2 3 1 3 4\n");
        Commands.run(folder, "partition @fort.14 -k 2 --write mpas,schism,adcirc -o @o")
                .ends(0, "--neighbors node");
        List<String> parts = Files.readAllLines(folder.resolve("o/partition.txt"));
        assertEquals(parts, Files.readAllLines(folder.resolve("o/graph.info.part.2")));
        assertEquals(
                List.of("1 " + parts.get(0), "2 " + parts.get(1)),
                Files.readAllLines(folder.resolve("o/partition.prop")));
        List<String> nodes = Files.readAllLines(folder.resolve("o/partmesh.txt"));
        assertEquals(4, nodes.size());
        assertEquals(Integer.parseInt(parts.get(0)) + 1, Integer.parseInt(nodes.get(1)));
        assertEquals(Integer.parseInt(parts.get(1)) + 1, Integer.parseInt(nodes.get(3)));
        Commands.run(folder, "partition @fort.14 -k 1 --write mpas -o @o").ends(0, "");
        assertFalse(Files.exists(folder.resolve("o/graph.info.part.2")));
        Commands.run(folder, "partition FIG -k 2 --write adcirc -o @o").ends(2, "needs the nodes of a fort.14");
    }
}
