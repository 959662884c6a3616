package org.ghostfit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scaling studies that vary more than the ranks. */
class ScaleIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();

    @TempDir
    Path folder;

    private Run scale(String input, String options) {
        Run.needMpj();
        return Run.of(
                folder,
                Map.of(),
                ROOT.resolve("ghostfit"),
                "scale",
                ROOT.resolve(input),
                "-o",
                "o",
                List.of(options.split(" ", -1)));
    }

    private List<CSVRecord> rows() throws IOException {
        try (CSVParser csv = CSVParser.parse(
                Files.readString(folder.resolve("o/scale.csv")),
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return csv.getRecords();
        }
    }

    @Test
    void aSweepHasItsOwnBaselineForEachNumberOfPartsAndSaysWhereNothingFits() throws IOException {
        scale("examples/figure5.graph", "-k 1,2 --threads 1,2 --memory 21")
                .ends(3, "no partition that fits was found for -k 1,");
        List<CSVRecord> rows = rows();
        assertEquals(
                List.of("1/1", "1/2", "2/1", "2/2"),
                rows.stream()
                        .map(row -> row.get("parts") + "/" + row.get("threads"))
                        .toList());
        assertEquals("infeasible", rows.get(0).get("status"));
        assertEquals("1.000", rows.get(2).get("speedUp"));
        assertEquals(
                Double.parseDouble(rows.get(3).get("speedUp")) / 2,
                Double.parseDouble(rows.get(3).get("efficiency")),
                0.001);
        assertTrue(Files.exists(folder.resolve("o/parts-2-threads-2-ranks-1/partition.txt")));
    }

    @Test
    void eachProcessTellsItsOwnPeakAndRepeatsGiveASpread() throws IOException {
        Samples.write(folder.resolve("machines"), "localhost\n");
        scale("examples/plate.msh", "-k 8 --ranks 2 --repeats 2 --hosts machines")
                .ends(0, "");
        CSVRecord row = rows().get(0);
        long[] peaks = Arrays.stream(row.get("rankPeakBytes").split(" ", -1))
                .mapToLong(Long::parseLong)
                .toArray();
        assertTrue(
                peaks.length == 2 && peaks[0] != peaks[1] && Math.min(peaks[0], peaks[1]) > 16 << 20, row.toString());
        assertEquals(
                Set.copyOf(List.of(row.get("fewestSeconds"), row.get("mostSeconds"))),
                Set.copyOf(List.of(row.get("allSeconds").split(" ", -1))));
        assertEquals("niodev", row.get("device"));
        assertTrue(Files.readString(folder.resolve("o/scale.svg")).contains("cores"));
    }
}
