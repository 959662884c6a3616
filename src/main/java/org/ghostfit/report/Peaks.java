package org.ghostfit.report;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What {@code --peaks} records of a job.
 *
 * @param machine rank 0's, in words
 * @param bytes the peak resident memory of each rank's process; 0 where the system does not tell
 */
public record Peaks(String machine, long[] bytes) {
    private static final String HEAD = "ghostfit-peaks 1";
    private static final String MACHINE = "machine ";

    /** Of this process. Only Linux tells it without native code. */
    public static long ownBytes() {
        return kibibytes("/proc/self/status", "VmHWM");
    }

    public static String ownMachine() {
        long memory = kibibytes("/proc/meminfo", "MemTotal");
        return entry("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")) + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, "
                + (memory > 0 ? MemoryUnit.BYTES.show(BigDecimal.valueOf(memory)) + ", " : "")
                + System.getProperty("os.name") + ", Java " + System.getProperty("java.version");
    }

    private static long kibibytes(String file, String key) {
        return entry(file, key)
                .map(value -> 1024 * Long.parseLong(value.replace("kB", "").strip()))
                .orElse(0L);
    }

    private static Optional<String> entry(String file, String key) {
        try {
            return Files.readAllLines(Path.of(file), StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.startsWith(key))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public void writeTo(OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder(HEAD + "\n" + MACHINE + machine + "\n");
        for (int rank = 0; rank < bytes.length; rank++) {
            text.append(rank).append(' ').append(bytes[rank]).append('\n');
        }
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** One that this release has just written. */
    public static Peaks read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return new Peaks(
                lines.get(1).substring(MACHINE.length()),
                lines.stream()
                        .skip(2)
                        .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
                        .toArray());
    }
}
