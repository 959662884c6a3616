package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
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
}
