package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ghostfit.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostsCommandTest {
    private static final String PLATE = " examples/plate.msh --effort fast --parts-per-host ";

    @TempDir
    Path folder;

    private Run run(String line) {
        return Commands.run(folder, line);
    }

    @Test
    void aResultForHostsIsReportedCheckedAndLaunched() throws IOException {
        run("partition" + PLATE + "2x3,2 -k 8 --host-memory 2x1800,1300 -o @o").ends(0, "");
        String report = Files.readString(folder.resolve("o/report.json"));
        assertTrue(Run.field(report, "goal").contains("makespan"));
        assertTrue(Files.readString(folder.resolve("o/report.html")).contains("ghosts from other hosts"));
        assertEquals(
                "rank 7=+n2 slot=1",
                Files.readAllLines(folder.resolve("o/rankfile.txt")).get(8));
        run("launch @o -- test {hosts}/{partsperhost} = 3/3 -a -f {rankfile}").ends(0, "");

        String check = "check examples/plate.msh @o --json --parts-per-host 3 --host-memory ";
        assertEquals(
                Run.field(report, "hostGhosts"),
                Run.field(run(check + "1800").ends(0, "").out(), "hostGhosts"));
        run(check + "1200").ends(3, "of its capacity 1200; it would with --host-memory");
    }

    @Test
    void sizeAnswersInHosts() {
        String json =
                run("size" + PLATE + "4 --host-memory 1300 --json").ends(0, "").out();
        // 4,083 cells alone need more than three such hosts.
        assertEquals(
                List.of("4", "4", "16"),
                Stream.of("hosts", "hostsLowerBound", "parts")
                        .map(key -> Run.field(json, key))
                        .toList());
    }

    @Test
    void whatCannotBeIsRefused() {
        run("partition examples/plate.msh -k 8 --host-memory 900 -o @o").ends(2, "needs --parts-per-host");
        run("partition" + PLATE + "4,3 -k 8 -o @o").ends(2, "places 7 parts, but there are 8");
        run("partition" + PLATE + "0 -k 8 -o @o").ends(2, "whole numbers above 0");
        run("partition" + PLATE + "4 -k 8 --host-memory 1,2,3 -o @o").ends(2, "there are 2 hosts");
        run("partition" + PLATE + "4 -k 8 --host-memory 3000 --method exact -o @o")
                .ends(2, "cannot prove --host-memory");
        run("partition" + PLATE + "4 -k 8 --host-memory 2000 -o @o").ends(3, "infeasible");
        run("partition examples/plate.msh --effort fast -k 2 -o @o").ends(0, "");
        run("launch @o -- echo {rankfile}").ends(2, "partition with --parts-per-host");
    }
}
