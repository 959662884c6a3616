package org.ghostfit.cli.metis;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.ghostfit.cli.Commands;
import org.ghostfit.model.Parts;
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
    void writeGrid() {
        Samples.write(
                folder.resolve("g"), Samples.metis(Problems.plain(Problems.grid(20, 20, 1), 1, 1, Parts.UNLIMITED)));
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
                    .startsWith(" - Edgecut: " + field(report, "edgeCut") + ", communication volume: "
                            + field(report, "communicationVolume") + ".\n"));
            Files.delete(folder.resolve("g.part.4"));
        }
    }

    @Test
    void targetWeightsSetTheShares() throws IOException {
        Samples.write(folder.resolve("t"), "\uFEFF0-1 = 0.1\r\n\r\n3:0=0,5\r\n2:1=0.9\r\n");
        run("gpmetis -tpwgts=@t -ufactor=0 @g 4").ends(0, "only the shares of constraint 0");
        List<String> owners = lines("g.part.4");
        assertEquals(
                List.of(40, 40, 120, 200),
                List.of("0", "1", "2", "3").stream()
                        .map(part -> Collections.frequency(owners, part))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "-contig",
        "-minconn",
        "-no2hop",
        "-ptype=rb",
        "-ctype=rm",
        "-iptype=grow",
        "-objtype=cut",
        "-niter=5",
        "-ncuts=2",
        "-dbglvl=1"
    })
    void aFlagThatIsNotHonouredIsSaidSo(String flag) {
        run("gpmetis @g 2 -nooutput --effort fast " + flag).ends(0, flag + " is not honoured");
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
        assertTrue(run("mpmetis @m 4 " + flag).ends(0, "").out().startsWith(" - " + result + ".\n"));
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
            @g 2 -contig=1; ; takes no value
            @g 2 -ubvec=0.5; ; at least 1
            @g 2 -ufactor=5 --imbalance 0.1; ; set the same
            @g 2 -tpwgts=@t --speeds 1,2; 0=0.5; set the same
            @g 2 -tpwgts=@t; 2=0.5; line 1: the part is 2
            @g 2 -tpwgts=@t; 0=1.5; below 1
            @g 2 -tpwgts=@t; 0 0.5; expected a line
            @g 3 -tpwgts=@t; 0-1=0.5; leaves nothing
            """)
    void wrongUsageExitsWith2AndWritesNothing(String line, String shares, String cause) {
        Samples.write(folder.resolve("t"), shares + "\n");
        run("gpmetis " + line).ends(2, cause);
        assertEquals(2, folder.toFile().list().length);
    }
}
