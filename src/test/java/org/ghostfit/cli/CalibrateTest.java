package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateTest {
    private static final String OPTIONS =
            "--base-memory 104857600 --cell-memory 1048576 --node-memory 0 --face-memory 0";

    @TempDir
    private Path folder;

    /** A chain of ten cells, whose parts store 2, 4 and 8 with their ghosts. */
    @BeforeEach
    void writeARun() {
        Samples.write(folder.resolve("chain.graph"), "10 9\n2\n1 3\n2 4\n3 5\n4 6\n5 7\n6 8\n7 9\n8 10\n9\n");
        Samples.write(folder.resolve("three.txt"), "0\n1\n1\n2\n2\n2\n2\n2\n2\n2\n");
    }

    private Run calibrate(String measured, String... more) {
        Samples.write(folder.resolve("measured.txt"), measured);
        return Commands.run(folder, "calibrate @chain.graph @three.txt @measured.txt", more);
    }

    @Test
    void everyUsualFormOfTheMeasurementsGivesTheSameOptions() {
        for (String measured : List.of(
                "102MiB\n104MiB\n108MiB\n",
                "# peaks\r\n104448KiB\r\n\r\n104 MiB # noisy\r\n113246208",
                "Peak memory\n\"102MiB\";\n\"104MiB\";\n\"108\u00a0MiB\";\n;\n",
                "2 108MiB\n0\t102MiB\n1: 104 MiB\n",
                "rank,peak\n0,102MiB\n1,104MiB\n2,108MiB\n")) {
            Run run = calibrate(measured).ends(0, "");
            assertTrue(run.out().contains(OPTIONS + "\n"), run.out());
        }
        Samples.write(folder.resolve("wide.txt"), "102MiB\n104MiB\n108MiB\n".getBytes(StandardCharsets.UTF_16));
        assertTrue(Commands.run(folder, "calibrate @chain.graph @three.txt @wide.txt")
                .out()
                .contains(OPTIONS));
    }

    @Test
    void doubtfulMeasurementsAreRefusedOrWarnedOf() {
        calibrate("102MiB\n104MiB\n").ends(2, "it has 2 sizes, but the partition has 3 parts");
        calibrate("1MiB\n2MiB\n3MiB\n4MiB\n").ends(2, "more than 3 sizes");
        calibrate("").ends(2, "it has 0 sizes");
        calibrate("102MiB\n0\n108MiB\n").ends(2, "line 2: no process");
        calibrate("102MiB\n-4\n108MiB\n").ends(2, "line 2: expected a size");
        assertTrue(calibrate("102M\n106496K\n108m\n").ends(0, "").out().contains(OPTIONS));
        calibrate("1,02GiB\n1,04GiB\n1,08GiB\n").ends(2, "decimal comma");
        calibrate("104,448KiB\n106,496KiB\n110,592KiB\n").ends(2, "thousands separator");
        calibrate("0 102MiB\n104MiB\n2 108MiB\n").ends(2, "line 2: expected a part's number");
        calibrate("104448\n106496\n110592\n").ends(0, "add KiB");
        calibrate("104448 kB\n106496 kB\n110592 kB\n").ends(0, "Linux means 1,024");
        calibrate("300MiB\n104MiB\n108MiB\n").ends(0, "the fit misses part 0");
    }

    @Test
    void theOptionsGiveCheckThePredictedMemoriesAndTheStatedError() {
        Samples.write(folder.resolve("two.txt"), "0\n0\n0\n0\n1\n1\n1\n1\n1\n1\n");
        Samples.write(folder.resolve("more.txt"), "0 53900001\n1 56100002\n");
        String json = calibrate(
                        "51000003\n52100005\n57000007\n",
                        folder + "/chain.graph",
                        folder + "/two.txt",
                        folder + "/more.txt",
                        "--depth",
                        "0",
                        "--json")
                .ends(0, "")
                .out();
        String options = json.replaceFirst("(?s).*\"options\" : \"(.*?)\".*", "$1");
        String[] predicted =
                Run.field(json, "predicted").replaceAll("[\\[\\]]", "").split(",", -1);
        String check = Commands.run(folder, "check @chain.graph @three.txt --json " + options)
                .out();
        assertEquals(predicted[2], Run.field(check, "peakMemory"));
        double[] measured = {51000003, 52100005, 57000007, 53900001, 56100002};
        double worst = 0;
        for (int i = 0; i < measured.length; i++) {
            worst = Math.max(worst, Math.abs(Double.parseDouble(predicted[i]) / measured[i] - 1));
        }
        assertTrue(worst > 0 && worst < 0.003);
        assertEquals(worst, Double.parseDouble(Run.field(json, "worstError")), 1e-8);
    }

    @Test
    void factorsThatCannotBeToldApartGetAWarning() {
        calibrate("102MiB\n104MiB\n108MiB\n").ends(0, "cannot tell --cell-memory from --face-memory");
        Samples.write(folder.resolve("three.txt"), "0\n0\n0\n0\n0\n1\n1\n1\n1\n1\n");
        calibrate("106MiB\n106MiB\n").ends(0, "cannot tell --base-memory");
    }
}
