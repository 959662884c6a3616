package org.ghostfit.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script that sizes the heap, on copies of the files that Linux has for control groups. */
class MemoryOptionsTest {
    private static final String SCRIPT =
            ". mpi-config/memory-options; memory_options true $0 || echo $problem; echo $memory";

    @TempDir
    Path system;

    private void put(String file, String text) throws IOException {
        Files.createDirectories(system.resolve(file).getParent());
        Samples.write(system.resolve(file), text + "\n");
    }

    /** The launcher reads the script with bash, and each host of a job with sh. */
    private String options(String before, int processes) throws IOException {
        String options = options("sh", before, processes);
        assertEquals(options, options("bash", before, processes));
        return options;
    }

    private String options(String name, String before, int processes) throws IOException {
        put("proc/meminfo", "MemTotal: 67108864 kB");
        ProcessBuilder shell = new ProcessBuilder(name, "-c", before + SCRIPT, Integer.toString(processes));
        shell.environment().put("GHOSTFIT_SYSTEM_ROOT", system.toString());
        return new String(
                        shell.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8)
                .strip();
    }

    /** In MiB, of each process. */
    private long heap(String before, int processes) throws IOException {
        String options = options(before, processes);
        Matcher found =
                Pattern.compile("-XX:MaxRAM=(\\d+) -XX:MinRAMPercentage=(.*)").matcher(options);
        assertTrue(found.matches(), options);
        return Math.round(Long.parseLong(found.group(1)) * Double.parseDouble(found.group(2)) / 100 / (1 << 20));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0::/job/task; / /some\\040where rw shared:1 - cgroup2 none rw; some where/job/memory.high;
            0::/job/task (deleted); /job /sys/fs/cgroup rw - cgroup2 none rw; sys/fs/cgroup/task/memory.max;
            4:cpu,memory:/docker/c/job; /docker/c /cg rw - cgroup none rw,cpu,memory; cg/job/memory.limit_in_bytes;
            4:memory:/; / /cg rw - cgroup none rw,memory; cg/memory.stat; hierarchical_memory_limit
            """)
    void theLimitIsFoundWhereverItsGroupIsMounted(String group, String mount, String file, String key)
            throws IOException {
        put("proc/self/cgroup", group);
        put("proc/self/mountinfo", "30 20 0:1 " + mount);
        put(file, (key == null ? "" : key + " ") + (1000 << 20));
        assertEquals(700, heap("", 1));
    }

    @Test
    void theLimitOfAnotherGroupIsNotOurs() throws IOException {
        put("proc/self/cgroup", "0::/../other");
        put("sys/fs/cgroup/memory.max", "1048576000");
        assertEquals("", options("", 1));
    }

    @Test
    void eachProcessKeepsRoomBesideItsHeap() throws IOException {
        put("proc/self/cgroup", "0::/");
        put("sys/fs/cgroup/memory.max", "1048576000");
        assertEquals((1000 - 8 * 80) / 7, heap("", 7));
        assertTrue(options("", 13).startsWith("1000 MiB are too little for 13"));
    }

    @Test
    void aLimitOnDataHoldsForEachProcess() throws IOException {
        assertEquals(700, heap("ulimit -d 1144000; ", 1));
        assertEquals(700, heap("ulimit -d 1144000; ", 2));
    }
}
