package org.ghostfit.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What cron, containers and shells do to a run: no locale, a limit on data, a frozen process, a link to a stream. */
class SurroundingsIT extends OnCluster {
    /** The names are made by the shell, so that the locale of the tests does not matter. */
    private Run inBareShell(String variables, String script) {
        return cluster.run(
                "sh",
                "-c",
                "exec env -i PATH=\"$PATH\" " + variables + " sh -c \"$0\" \"$@\"",
                "u=$(printf '\\303\\274'); " + script,
                LAUNCHER,
                FIGURE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LC_ALL=C", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void withoutAUsableLocaleNamesKeepTheirLetters(String variables) {
        inBareShell(variables, """
                mkdir -p home/M${u}ller && cd home/M${u}ller && "$0" partition "$1" -k 2 -o $u >/dev/null &&
                [ "$(ls ..)/$(ls)" = M${u}ller/$u ] && [ "$("$0" launch $u -- echo gr${u}n)" = gr${u}n ]""").ends(0, "");
    }

    @Test
    void aLimitOnDataSizesTheHeapOrIsNamed() {
        String run = " && exec \"$0\" partition \"$1\" -k 2 -o o";
        inBareShell("", "ulimit -d 200000" + run).ends(0, "");
        inBareShell("", "ulimit -d 20000" + run).ends(1, "does not start under 'ulimit -d 20000'");
    }

    @Test
    void aLinkToStandardInputIsReadOrRefused() {
        Samples.write(folder.resolve("here"), "login\nn2\n");
        String run =
                "ln -sf /dev/stdin first && ln -sf first mesh && cat \"$1\" | \"$0\" partition mesh -k 2 -o o --hosts $2";
        cluster.run("sh", "-c", run, LAUNCHER, FIGURE, "machines").ends(2, "mesh is a pipe or a stream");
        cluster.run("sh", "-c", run, LAUNCHER, FIGURE, "here").ends(0, "");
    }

    @Test
    void aJobWhoseOneProcessIsFrozenEnds() {
        Run.Started run = cluster.start(
                        Map.of(),
                        LAUNCHER,
                        Commands.longJob(folder),
                        List.of("--checkpoint", "saved", "--fault-timeout", 10, "--ranks", 2, "-o", "o"))
                .until(() -> Files.exists(folder.resolve("saved/ghostfit.states")));
        run.process()
                .descendants()
                .filter(child -> child.info().commandLine().orElse("").contains("MulticoreStarter"))
                .forEach(child ->
                        cluster.run("sh", "-c", "kill -STOP " + child.pid()).ends(0, ""));
        run.await().ends(1, "no sign of life");
    }

    @Test
    void theSolverGetsTheUsersLocaleAndUndecodableNamesAreRefused() {
        inBareShell("", """
                "$0" partition "$1" -k 2 -o o >/dev/null && [ "$("$0" launch o -- sh -c 'echo ${LC_ALL-none}')" = none ]""").ends(0, "");
        inBareShell("", "exec \"$0\" partition \"$1\" -k 2 -o $(printf 'M\\374ller')")
                .ends(2, "not in this locale's encoding");
    }
}
