package org.ghostfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.testing.Cluster;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a cluster of its own, and requires that it leaves no process there. */
abstract class OnCluster {
    static final Path ROOT = Path.of("").toAbsolutePath();
    static final Path LAUNCHER = ROOT.resolve("ghostfit");
    static final Path FIGURE = ROOT.resolve("examples/figure5.graph");
    static final List<Object> MPJRUN = List.of(ROOT.resolve("mpi-config/mpjrun-job"), "machines");
    static final List<Object> JAR = List.of("-jar", ROOT.resolve("target/ghostfit.jar"));

    @TempDir
    Path folder;

    Cluster cluster;

    @BeforeEach
    void makeCluster() {
        cluster = new Cluster(folder);
        Samples.write(folder.resolve("machines"), "n1\nn2\nn3\n");
    }

    @AfterEach
    void endCluster() throws IOException {
        try (Cluster made = cluster) {
            if (made != null) {
                made.assertNoProcessIsLeft();
            }
        }
    }
}
