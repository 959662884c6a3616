package org.ghostfit.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ghostfit.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client of examples/python, installed with pip from Debian's packages alone. */
class PythonClientIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final Path PYTHON = Path.of("/usr/bin/python3");

    @Test
    void installedItPassesItsTestsAndItsTypesHold(@TempDir Path folder) {
        Run.need(
                Files.exists(PYTHON)
                        && Run.of(folder, Map.of(), PYTHON, "-c", "import meshio, mypy, pip, wheel")
                                        .exit()
                                == 0,
                "Python with meshio, mypy, pip and wheel is missing");
        // pip builds within the folder that it is given.
        Run.of(folder, Map.of(), "cp", "-r", ROOT.resolve("examples/python"), "client")
                .ends(0, "");
        Run.of(
                        folder,
                        Map.of(),
                        PYTHON,
                        "-m",
                        "pip",
                        "install",
                        "--no-index",
                        "--no-deps",
                        "--no-build-isolation",
                        "--target",
                        "site",
                        "./client")
                .ends(0, "");
        Map<String, String> installed = Map.of("PYTHONPATH", "site", "GHOSTFIT", ROOT + "/ghostfit");
        Path tests = ROOT.resolve("src/test/python/test_client.py");
        Run.of(folder, installed, PYTHON, "-B", tests).ends(0, "OK");
        Run.of(
                        folder,
                        Map.of(),
                        PYTHON,
                        "-m",
                        "mypy",
                        "--strict",
                        "--config-file",
                        "client/pyproject.toml",
                        "client/ghostfit",
                        ROOT.resolve("examples/part_file.py"),
                        tests)
                .ends(0, "");
    }
}
