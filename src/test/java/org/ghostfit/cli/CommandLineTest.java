package org.ghostfit.cli;

import static org.ghostfit.testing.Run.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private Run run(String line) {
        return Commands.run(folder, line);
    }

    private String report() throws IOException {
        return Files.readString(folder.resolve("o/report.json"));
    }

    @Test
    void theReportAgreesWithCheck() throws IOException {
        String model = " --neighbors node --depth 2 --cell-memory 1.5KiB --memory 3x1MiB,2.5MB,4MiB --speeds 4x1,2.5";
        run("partition PLATE -k 5 -o @o --effort fast" + model).ends(0, "");
        String checked =
                run("check PLATE @o/partition.txt --json" + model).ends(0, "").out();
        for (String key :
                List.of("cells", "parts", "makespan", "peakMemory", "ghostCells", "loads", "memories", "pieces")) {
            assertEquals(field(report(), key), field(checked, key), key);
        }
        assertEquals("[1048576,1048576,1048576,2500000,4194304]", field(report(), "capacities"));
        assertEquals("1", field(report(), "format"));
    }

    @Test
    void figure5IsProved() throws IOException {
        assertTrue(run("partition FIG -k 2 --memory 21 --method exact -o @o")
                .ends(0, "")
                .out()
                .contains("optimal"));
        assertEquals("15", field(report(), "makespan"));
        assertEquals("15", field(report(), "lowerBound"));
        assertEquals("2", field(report(), "layoutWidth"));
        run("check FIG @o/partition.txt --memory 20").ends(3, "--memory 21");
    }

    @Test
    void whenNothingFitsTheEarlierResultAndOtherFilesSurvive() throws IOException {
        run("partition FIG -k 2 --memory 21 -o @o").ends(0, "");
        String earlier = report();
        Samples.write(folder.resolve("o/notes.txt"), "mine");
        run("partition FIG -k 2 --memory x -o @o").ends(2, "--memory");
        assertEquals(earlier, report());
        run("partition FIG -k 2 --memory 18 -o @o").ends(3, "least capacity reached: --memory 19");
        assertEquals("\"infeasible\"", field(report(), "status"));
        assertEquals(earlier, Files.readString(folder.resolve("o/previous/report.json")));
        try (Stream<Path> files = Files.list(folder.resolve("o"))) {
            assertEquals(
                    List.of("manifest.json", "notes.txt", "previous", "report.html", "report.json"),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
    }

    @Test
    void decimalWeightsAndKindsComeBackInTheUsersUnits() throws IOException {
        Samples.write(folder.resolve("g"), "2 0\n\n\n");
        Samples.write(folder.resolve("w"), "time.cpu,time.gpu,memory\n0.1,9,0.1\n9,0.7,0.2\n");
        run("partition @g -k 2 --weights @w --kinds cpu,gpu --speeds 1,2 --memory 0.3 -o @o")
                .ends(0, "");
        assertEquals("[0.1,0.35]", field(report(), "loads"));
        assertEquals("0.35", field(report(), "lowerBound"));
        assertEquals("[0.1,0.2]", field(report(), "memories"));
    }

    @Test
    void aWideMeshIsRefusedByExactWithItsWidth() {
        run("partition PLATE -k 4 --method exact --effort fast -o @o").ends(1, "its layout has width");
        assertFalse(Files.exists(folder.resolve("o")));
        assertEquals("false", field(run("inspect PLATE --json").out(), "exactInReach"));
        assertEquals("true", field(run("inspect FIG --json").out(), "exactInReach"));
    }

    @Test
    void sizeFindsTheFewestParts() {
        String json = run("size FIG --memory 19 --json").ends(0, "").out();
        assertEquals("2", field(json, "parts"));
        assertEquals("2", field(json, "partsLowerBound"));
        run("size FIG --memory 15").ends(3, "infeasible");
        int parts = Integer.parseInt(
                field(run("size PLATE --memory 300 --effort fast --json -o @o").out(), "parts"));
        run("check PLATE @o/partition.txt --memory 300 -k " + parts).ends(0, "");
        run("partition PLATE --memory 300 --effort fast -o @p -k " + (parts - 1))
                .ends(3, "unknown");
    }

    @Test
    void helpHasExamplesAndEveryOptionIsInTheManual() throws IOException {
        assertTrue(run("--help").ends(0, "").out().contains("Examples:"));
        String manual = Files.readString(Path.of("docs/command-line.md"));
        for (Command command : Command.values()) {
            String help = run(command.word() + " --help").ends(0, "").out();
            for (Flag flag : command.flags()) {
                assertTrue(
                        help.contains("--" + flag.longName()) && manual.contains("--" + flag.longName()), flag.name());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ''; no command
            split FIG; unknown command
            partition FIG -o @o; needs -k
            partition FIG -k 2; needs -o
            partition -k 2 -o @o; takes INPUT
            partition @none -k 2 -o @o; no such file
            partition FIG -k 0 -o @o; -k must be
            partition FIG -k 2000000000 -o @o; cannot split 10 cells
            partition FIG -k 2 -k 3 -o @o; more than once
            partition FIG -k 2 -o FIG; is not a folder
            partition FIG -k 2 -o @o --mem 3; has no option --mem
            partition FIG -k 2 -o @o --memory; needs a value
            partition FIG -k 2 -o @o --memory -3; positive number
            partition FIG -k 2 -o @o --memory 3x9; gives 3 values
            partition FIG -k 2 -o @o --speeds 0,0; all speeds are 0
            partition FIG -k 2 -o @o --kinds a,b; needs a column time.a
            partition FIG -k 2 -o @o --neighbors node; needs a mesh
            partition FIG -k 2 -o @o --method fptas --epsilon 0; above 0
            partition FIG -k 2 -o @o --epsilon NaN; from 0 to 1
            partition FIG -k 2 -o @o --effort hard; one of
            partition FIG -k 2 -o @o --initial FIG; the part is 10
            partition FIG -k 2 -o @o --write vtk; one of
            partition FIG -k 2 -o @o --write vtu; needs a mesh with coordinates
            size FIG --memory 30 --write scotch; needs -o
            launch @o true; needs a command after --
            launch @o --; needs a command after --
            launch @o -- true; holds no whole result
            size FIG --memory 9,9; not a list
            """)
    void wrongUsageExitsWith2AndWritesNothing(String line, String cause) {
        assertEquals("", run(line).ends(2, cause).out());
        assertFalse(Files.exists(folder.resolve("o")));
    }
}
