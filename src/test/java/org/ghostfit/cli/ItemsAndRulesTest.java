package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a row of four squares, whose figures can be counted by eye. */
class ItemsAndRulesTest {
    private static final String ROW = """
            *NODE
            1,0,0
            2,1,0
            3,2,0
            4,3,0
            5,4,0
            6,0,1
            7,1,1
            8,2,1
            9,3,1
            10,4,1
            *ELEMENT,TYPE=CPS4
            1,1,2,7,6
            2,2,3,8,7
            3,3,4,9,8
            4,4,5,10,9
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheRow() {
        file("row", ROW);
        file("halves", "0\n0\n1\n1\n");
        file("ends", "0\n1\n1\n0\n");
    }

    private void file(String name, String text) {
        Samples.write(folder.resolve(name), text);
    }

    private Run run(String line) {
        return Commands.run(folder, line);
    }

    private String checked(String options, String key) {
        return Run.field(run("check @row @halves --json " + options).out(), key);
    }

    @Test
    void eachKindOfItemIsCountedOnceForAPart() {
        String factors = "--base-memory 1000 --cell-memory 100 --node-memory 10 --face-memory 0.5";
        assertEquals("1261", checked("--depth 0 " + factors, "peakMemory"));
        assertEquals("1381.5", checked(factors, "peakMemory"));
        assertEquals("12", checked("--depth 0 --cell-memory 0 --node-memory 1", "totalMemory"));
        file("links", "0 3\n");
        assertEquals("2", checked("--links @links", "cutWeight"));
        assertEquals("4", checked("--links @links --neighbors node", "peakMemory"));
        assertEquals("1", Run.field(run("inspect @row --links @links --json").out(), "links"));
        run("check FIG @halves --node-memory 1").ends(2, "--node-memory needs a mesh");
    }

    @Test
    void sizeLeavesRoomForTheBase() {
        String json = run("size @row --depth 0 --base-memory 100 --cell-memory 0 --node-memory 1 --memory 106 --json")
                .ends(0, "")
                .out();
        assertEquals("2", Run.field(json, "parts"));
    }

    @Test
    void checkJudgesEachRule() {
        file("groups", "# the two ends\n0, 3\n");
        file("w.csv", "balance.fluid,balance.solid\n1,0\n1,0\n0,1\n0,1\n");
        assertEquals(
                "false",
                Run.field(
                        run("check @row @ends --connected --json")
                                .ends(3, "--connected")
                                .out(),
                        "connected"));
        run("check @row @halves --connected --together @groups").ends(3, "--together");
        run("check @row @ends --together @groups --weights @w.csv").ends(0, "");
        String uneven = run("check @row @halves --weights @w.csv --json")
                .ends(0, "the load solid")
                .out();
        assertEquals("false", Run.field(uneven, "balance.fluid"));
    }

    @Test
    void whatNoPartitionCanKeepIsSaid() {
        file("groups", "\n0 1\n1 2\n");
        run("partition @row -k 2 --together @groups --memory 3 -o @o").ends(2, "line 2: this group of 3 cells");
        run("partition @row -k 3 --together @groups -o @o").ends(2, "too few for 3 parts");
        run("partition @row -k 2 --minimize moves -o @o").ends(2, "needs --initial");
        run("partition @row -k 2 --connected --method exact -o @o").ends(2, "--connected");
        file("groups", "0 3\n");
        run("partition @row -k 2 --depth 0 --memory 2 --together @groups --connected -o @o")
                .ends(3, "--connected");
        file("groups", "0 4\n");
        run("partition @row -k 2 --together @groups -o @o").ends(2, "line 1");
    }

    @Test
    void rebalancingListsWhatEachPartSends() throws IOException {
        file("old", "0\n0\n0\n1\n");
        run("partition @row -k 2 --initial @old --minimize moves -o @o").ends(0, "");
        assertEquals(
                "ghostfit-migration 1\nsends 1\nsend 0 1 1 2\n", Files.readString(folder.resolve("o/migration.txt")));
        String report = Files.readString(folder.resolve("o/report.json"));
        assertEquals("1", Run.field(report, "movedCells"));
        assertTrue(Run.field(report, "goal").contains("movedCells"), report);
    }

    @Test
    void theReportSaysWhatMoreMemoryWouldBuy() throws IOException {
        file("w.csv", "time,memory\n9,1\n9,1\n1,10\n1,10\n");
        String out = run("partition @row -k 2 --depth 0 --weights @w.csv --memory 12,10 -o @o")
                .ends(0, "")
                .out();
        assertTrue(out.contains("10% more capacity gives a makespan of 10"), out);
        assertTrue(Files.readString(folder.resolve("o/report.html")).contains("What more memory would buy"));
    }
}
