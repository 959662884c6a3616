package org.ghostfit.cli.metis;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.cli.Commands;
import org.ghostfit.mesh.Graph;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetisCommandTest {
    @TempDir
    Path folder;

    private Run run(String line) {
        return Commands.run(folder, line);
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    @BeforeEach
    void writeGrid() throws IOException {
        writeGrid("g", "", cell -> "");
    }

    private void writeGrid(String name, String format, IntFunction<String> weights) throws IOException {
        List<String> rows = new ArrayList<>(List.of("400 760 " + format));
        Graph grid = Problems.grid(20, 20, 1);
        for (int cell = 0; cell < 400; cell++) {
            rows.add(weights.apply(cell)
                    + Arrays.stream(grid.neighbors(), grid.start()[cell], grid.start()[cell + 1])
                            .mapToObj(other -> " " + (other + 1))
                            .collect(Collectors.joining()));
        }
        Files.write(folder.resolve(name), rows);
    }

    @Test
    void metisSpellingsGiveWhatPartitionGives() throws IOException {
        run("partition @g -k 4 --seed 7 --imbalance 0.1 --depth 2 -o @o").ends(0, "");
        String report = Files.readString(folder.resolve("o/report.json"));
        for (String line :
                List.of("-seed=7 -uf=100 @g 4 --depth 2", "@g --se 3 -seed 7 4 -ubvec=1.1 -depth=2 -ptype kway")) {
            Run run = run("gpmetis " + line).ends(0, "");
            assertEquals("", run.err());
            assertEquals(lines("o/partition.txt"), lines("g.part.4"));
            assertTrue(run.out()
                    .contains("\n - Edgecut: " + field(report, "edgeCut") + ", communication volume: "
                            + field(report, "communicationVolume") + ".\n"));
            Files.delete(folder.resolve("g.part.4"));
        }
    }

    @Test
    void eachOfSeveralFlagsCounts() throws IOException {
        run("gpmetis -objtype=cut -contig -ubvec=1.05 @g 4 --effort fast -o @o").ends(0, "");
        String report = Files.readString(folder.resolve("o/report.json"));
        assertEquals("\"cutWeight\"", field(report, "goal"));
        assertTrue(report.contains("\"connected\" : true"), report);
    }

    @Test
    void targetWeightsSetTheShares() throws IOException {
        Samples.write(folder.resolve("t"), "\uFEFF0-1 = 0.1\r\n\r\n3:0=0,5\r\n2:1=0.9\r\n");
        run("gpmetis -tpwgts=@t -ufactor=0 @g 4").ends(0, "line 4: the input has no constraint 1");
        List<String> owners = lines("g.part.4");
        assertEquals(
                List.of(40, 40, 120, 200),
                List.of("0", "1", "2", "3").stream()
                        .map(part -> Collections.frequency(owners, part))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "-contig -minconn -objtype=VOL",
        "-no2hop -ptype=rb -ctype=rm -iptype=grow -ni=5 -d=1",
        "-ondisk -dropedges -niparts=3 -iptype=rb",
        "-ufactor=30.0 -seed= -ncuts=-1",
        "-ufactor=-1 -ubvec=1.05x"
    })
    void flagsAreTakenAsMetisTakesThem(String flags) {
        assertEquals(
                "",
                run("gpmetis @g 2.0 -nooutput --effort fast " + flags)
                        .ends(0, "")
                        .err());
        assertFalse(Files.exists(folder.resolve("g.part.2")));
    }

    @Test
    void whenNothingFitsTheEarlierFileStays() throws IOException {
        Samples.write(folder.resolve("g.part.2"), "earlier\n");
        run("gpmetis @g 2 --memory 100").ends(3, "infeasible");
        assertEquals(List.of("earlier"), lines("g.part.2"));
    }

    /** Four quadrangles around node 5; node 10 is unused, and the last quadrangle has 11 for 9. */
    @ParameterizedTest
    @CsvSource({
        "'', Edgecut: 6",
        "-ncommon=2, Edgecut: 4",
        "-ncommon=3, Edgecut: 0",
        "--neighbors face, Edgecut: 4",
        "-objtype=vol, Volume: 12"
    })
    void ncommonChoosesTheNeighbors(String flag, String result) throws IOException {
        Samples.write(folder.resolve("m"), "4\n1 2 5 4\n2 3 6 5\n4 5 8 7\n5 6 11 8\n");
        assertTrue(run("mpmetis @m 4 " + flag).ends(0, "").out().contains("\n - " + result + ".\n"));
        List<String> nodes = lines("m.npart.4");
        assertEquals(lines("m.epart.4"), List.of(nodes.get(0), nodes.get(2), nodes.get(6), nodes.get(10)));
        assertEquals(List.of("-2", "-2"), nodes.subList(8, 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            @g; ; takes GRAPH and K
            @g two; ; number of parts
            @g 500; ; cannot split 400 cells
            @g 2 -ncommon=2; ; has no option -ncommon
            @g 2 -n; ; several options
            @g 2 -ptype=best; ; one of kway|rb
            @g 2 -ufactor; ; needs a value
            @g 2 -ufactor=many; ; a whole number
            @g 2 -objtype=cut --minimize peak; ; set the same
            @g 2 -contig=1; ; takes no value
            @g 2 -ubvec=0.5; ; at least 1
            @g 2 -ufactor=5 --imbalance 0.1; ; set the same
            @g 2 -tpwgts=@t --speeds 1,2; 0=0.5; set the same
            @g 2 -tpwgts=@t; 2=0.5; line 1: the part is 2
            @g 2 -tpwgts=@t; 0=1.5; from 0 to 1
            @g 2 -tpwgts=@t; 0 0.5; expected a line
            @g 3 -tpwgts=@t; 0-1=0.5; leaves nothing
            """)
    void wrongUsageExitsWith2AndWritesNothing(String line, String shares, String cause) {
        Samples.write(folder.resolve("t"), shares + "\n");
        run("gpmetis " + line).ends(2, cause);
        assertEquals(2, folder.toFile().list().length);
    }

    private String report(String line) throws IOException {
        run(line + " --effort fast -o @o").ends(0, "");
        return Files.readString(folder.resolve("o/report.json"));
    }

    /** A path of four vertices. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            4 3|2|1 3|2 4|3; ; peakMemory; 6
            4 3|2|1 3|2 4|3; -objtype=cut; cutWeight; 6
            4 3 1|2 1|1 1 3 1|2 1 4 1|3 1; ; cutWeight; 6
            4 3 1|2 1|1 1 3 1|2 1 4 1|3 1; --minimize peak; peakMemory; 6
            4 3 110 2|2 1 5 2|2 1 5 1 3|2 1 5 2 4|2 1 5 3; ; peakMemory; 30
            4 3 110 2|2 1 5 2|2 1 5 1 3|2 1 5 2 4|2 1 5 3; -objtype=vol; totalMemory; 12
            4 3 10 2|1 0 2|1 5 1 3|1 5 2 4|1 0 3; ; peakMemory; 6
            4 3 10 2|1 0 2|1 5 1 3|1 5 2 4|1 0 3; --memory 10; makespan; 20
            """)
    void theFileAndTheFlagsStateTheGoalAndTheMemory(String graph, String flags, String goal, String total)
            throws IOException {
        Samples.write(folder.resolve("p"), graph.replace('|', '\n'));
        String report = report("gpmetis @p 2 " + Objects.toString(flags, ""));
        assertEquals(List.of('"' + goal + '"', total), List.of(field(report, "goal"), field(report, "totalMemory")));
    }

    /** 400 cells in 7 parts: METIS allows 58 of them, where 3% above the rounded share would be 59. */
    @Test
    void theShareIsNotRoundedUpBeforeTheFactor() throws IOException {
        String report = report("gpmetis @g 7");
        assertEquals("0.017241", field(report, "imbalance"));
        assertEquals("58", field(report, "makespan"));
        assertEquals("0.03", field(report("gpmetis @g 7 --imbalance 0.03"), "imbalance"));
    }

    @Test
    void everyWeightIsBalancedToItsOwnSharesAndFactor() throws IOException {
        writeGrid("p", "10 3", cell -> cell < 100 ? "1 0 0" : cell < 200 ? "0 1 0" : "0 0 1");
        Samples.write(folder.resolve("t"), "0:1 = 0.2 % of the second\n0:2=0.7\n");
        assertEquals(
                "",
                Commands.run(folder, "gpmetis @p 2 -tpwgts=@t", "-ubvec=1.0 1.1 1.02")
                        .ends(0, "")
                        .err());
        List<String> owners = lines("p.part.2");
        assertEquals(50, Collections.frequency(owners.subList(0, 100), "0"));
        assertEquals(17, Collections.frequency(owners.subList(100, 200), "0"), 5);
        assertEquals(140.5, Collections.frequency(owners.subList(200, 400), "0"), 1.5);
    }

    @Test
    void ncutsKeepsTheBestSeed() throws IOException {
        long best = Long.MAX_VALUE;
        for (int seed = 5; seed < 8; seed++) {
            best = Math.min(
                    best, Long.parseLong(field(report("gpmetis @g 7 -objtype=cut -seed=" + seed), "cutWeight")));
        }
        assertEquals(best, Long.parseLong(field(report("gpmetis @g 7 -objtype=cut -seed=5 -ncuts=3"), "cutWeight")));
    }

    /** The best partition is the only one, up to the parts' numbers, and these are gpmetis 5.1's lines for it. */
    @Test
    void theFiguresAreThoseOfMetis() {
        Samples.write(folder.resolve("p"), "4 3 111\n2 3 2 9\n3 1 1 9 3 4\n4 1 2 4 4 9\n5 4 3 9\n");
        Samples.write(folder.resolve("t"), "0=0.45\n");
        String out = run("gpmetis @p 2 -tpwgts=@t").ends(0, "").out();
        assertTrue(out.contains("""
                 - Edgecut: 4, communication volume: 7.

                 - Balance:
                     constraint #0:  1.010 out of 0.889

                 - Most overweight partition:
                     pid: 1, actual: 5, desired: 4, ratio: 1.01.

                 - Subdomain connectivity: max: 1, min: 1, avg: 1.00

                 - Each partition is contiguous.

                Timing Information ----------------------------------------------------------
                """), out);
    }

    /** Triangles on the left of a strip, and as many nodes in half as many quadrangles on its right. */
    @Test
    void theNodalGraphBalancesTheNodes() throws IOException {
        StringBuilder mesh = new StringBuilder("29\n");
        for (int low = 1; low < 39; low += 2) {
            String common = low + " " + (low + 1) + " " + (low + 3);
            mesh.append(common + (low < 21 ? "\n" + low + " " + (low + 3) : "") + " " + (low + 2) + "\n");
        }
        Samples.write(folder.resolve("m"), mesh.toString());
        run("mpmetis -gtype=nodal -objtype=cut @m 2").ends(0, "");
        assertEquals(20, Collections.frequency(lines("m.npart.2"), "0"));
        assertEquals(29, lines("m.epart.2").size());
    }

    /** All of 300 beams at one node are neighbors, under any -ncommon. */
    @ParameterizedTest
    @CsvSource({"-ncommon=1, Edgecut: 22500.", "-ncommon=3, Edgecut: 22500.", "-ncommon=2 -objtype=vol, Volume: 300."})
    void thePairsAtAHubAreCountedExactly(String flags, String result) {
        Samples.write(
                folder.resolve("m"),
                IntStream.range(2, 302)
                        .mapToObj(node -> "1 " + node + "\n")
                        .collect(Collectors.joining("", "300\n", "")));
        String out = run("mpmetis @m 2 -ufactor=0 --effort fast " + flags)
                .ends(0, "")
                .out();
        assertTrue(out.contains(result) && out.contains("peak memory  300 "), out);
    }
}
