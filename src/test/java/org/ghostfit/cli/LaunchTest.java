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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaunchTest {
    @TempDir
    Path folder;

    private Run run(String line, String... more) {
        return Commands.run(folder, line, more);
    }

    private void refuses(int code, String cause) {
        run("launch @job/o -- touch @started").ends(code, cause);
        assertFalse(Files.exists(folder.resolve("started")));
    }

    @BeforeEach
    void partition() throws IOException {
        folder = folder.toRealPath();
        Files.copy(
                Path.of("examples/figure5.graph"),
                Files.createDirectory(folder.resolve("job")).resolve("g"));
        Samples.write(folder.resolve("job/w"), "time\n" + "2\n".repeat(10));
        run("partition @job/g -k 2 --weights @job/w -o @job/o").ends(0, "");
    }

    @Test
    void placeholdersAreFilledWithoutAShellAndTheExitCodeIsTheCommands() throws IOException {
        Path moved = Files.move(folder.resolve("job"), folder.resolve("a $1; {parts}"));
        String script = "printf '%s\\n' \"$@\" $GHOSTFIT_PARTS >\"$0\"; exit 42";
        run(
                        "launch",
                        moved + "/o",
                        "--",
                        "sh",
                        "-c",
                        script,
                        folder + "/seen",
                        "-n={parts}",
                        "{partition}",
                        "{mesh}",
                        "*",
                        "{x}",
                        "--help")
                .ends(42, "{x} is passed on");
        assertEquals(
                List.of("-n=2", moved + "/o/partition.txt", moved + "/g", "*", "{x}", "--help", "2"),
                Files.readAllLines(folder.resolve("seen")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"g", "w", "o/partition.txt", "o/parts/part-1.txt", "o/report.json", "o/manifest.json"})
    void aChangedOrMissingFileIsRefusedByName(String name) throws IOException {
        Path file = folder.resolve("job").resolve(name);
        Files.writeString(file, Files.readString(file).replaceFirst("[12]", "3"));
        refuses(2, name);
        Files.delete(file);
        refuses(2, name);
    }

    @Test
    void aMeshThatMovedAloneIsFoundByItsOption() throws IOException {
        Files.move(folder.resolve("job/g"), folder.resolve("elsewhere"));
        refuses(2, "--mesh");
        run("launch @job/o --mesh @elsewhere -- test -f {mesh}").ends(0, "");
        run("launch @job/o --mesh PLATE -- true").ends(2, "is not the mesh");
    }

    @Test
    void aResultThatDoesNotFitIsRefused() throws IOException {
        Path manifest = folder.resolve("job/o/manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replaceFirst("(\"status\" : \")\\w+", "$1overfull"));
        refuses(3, "over its capacity");
        run("partition @job/g -k 2 -o @job/o").ends(0, "");
        run("partition @job/g -k 2 --memory 18 -o @job/o").ends(3, "infeasible");
        refuses(3, "no partition");
        run("launch @job/o/previous -- true").ends(0, "");
    }

    @Test
    void whereTheExitCodeIsLostAFailedRunBlocksTheEarlierResultButKeepsIt() throws IOException {
        run("partition @job/g -k 3 --no-such-option -o @job/o").ends(2, "no option");
        run("launch @job/o -- true").ends(0, "");
        Commands.run(folder, true, "partition @job/g -k 3 --no-such-option -o @job/o")
                .ends(2, "no option");
        refuses(2, "is an earlier one");
        Files.delete(folder.resolve("job/o/unfinished-run.txt"));
        run("launch @job/o -- test {parts} = 2").ends(0, "");
        Commands.run(folder, true, "partition @job/g -k 3 --output=@job/o").ends(0, "");
        run("launch @job/o -- test {parts} = 3").ends(0, "");
    }

    @Test
    void aCommandThatIsNotThereIsAFailure() {
        run("launch @job/o -- @none").ends(1, "cannot start");
    }
}
