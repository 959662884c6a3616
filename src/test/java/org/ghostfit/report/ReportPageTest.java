package org.ghostfit.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.solve.Solver;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class ReportPageTest {
    private static final String MARKUP = "<script>alert(1)</script> & more";

    private static String page(String input, List<String> warnings) throws IOException {
        Problem problem = Problems.figure5(21);
        SearchSettings search =
                new SearchSettings(SearchSettings.Method.AUTO, 0.01, 0.03, SearchSettings.Effort.FAST, 1, 1, 1e9);
        Outcome outcome = Solver.solve(
                problem,
                Optional.empty(),
                search,
                new Workers(Communicator.solo(), ThreadPool.CALLER),
                RunClock.silent(),
                warning -> {});
        Report report = Report.of(problem, Collections.nCopies(2, BigDecimal.valueOf(21)), outcome);
        ByteArrayOutputStream html = new ByteArrayOutputStream();
        new ReportPage(new Origin(input, List.of("partition", input), input), report, Optional.empty(), warnings)
                .with(Optional.empty())
                .writeTo(html);
        return html.toString(StandardCharsets.UTF_8);
    }

    @Test
    void usersTextIsEscapedInTheTitleAndInWarnings() throws IOException {
        for (String html : List.of(page(MARKUP, List.of()), page("mesh", List.of(MARKUP)))) {
            assertFalse(html.contains("<script"));
            assertTrue(html.contains("&lt;script&gt;alert(1)&lt;/script&gt; &amp; more"));
        }
    }

    @Test
    void aBarForManyPartsShowsTheWorstOfThem() {
        double[] total = new double[4 * BarChart.MOST_BARS];
        Arrays.fill(total, 1);
        total[402] = 2;
        String svg = new BarChart(List.of(new BarChart.Layer(total, "")), total, new double[total.length])
                .svg(
                        "",
                        2,
                        MemoryUnit.PLAIN,
                        new Palette(new Contacts(total.length), new Contacts(total.length)),
                        part -> "part " + part);
        assertTrue(svg.contains("<title>part 402</title>"));
        assertFalse(svg.contains("<title>part 400</title>"));
    }

    /** Each part touches up to 26 others, more than there are hues. */
    @Test
    void partsThatTouchDifferInColourHoweverManyThereAre() {
        int side = 10;
        Contacts contacts = new Contacts(side * side * side);
        for (int a = 0; a < contacts.parts(); a++) {
            for (int b = 0; b < a; b++) {
                int x = a % side - b % side;
                int y = a / side % side - b / side % side;
                int z = a / side / side - b / side / side;
                if (x * x + y * y + z * z <= 3) {
                    contacts.add(a, b);
                }
            }
        }
        Contacts seen = new Contacts(contacts.parts());
        IntStream.range(500, 520).forEach(part -> seen.add(0, part));
        Palette palette = new Palette(contacts, seen);
        for (int part = 0; part < contacts.parts(); part++) {
            for (int other : Indices.joined(new int[][] {contacts.of(part), seen.of(part)})) {
                assertNotEquals(palette.css(part), palette.css(other));
            }
        }
    }

    @Test
    void aSizeIsRoundedUpAndABoundDown() {
        BigDecimal size = BigDecimal.valueOf((3L << 30) - 1);
        assertEquals("3 GiB", MemoryUnit.BYTES.show(size));
        assertEquals("2.999 GiB", MemoryUnit.BYTES.showBound(size));
        assertEquals("1023 B", MemoryUnit.BYTES.show(BigDecimal.valueOf(1023)));
    }

    @Test
    void aGapIsNeverRoundedDown() {
        assertEquals(new BigDecimal("0.334"), Figures.gap(BigDecimal.valueOf(4), BigDecimal.valueOf(3)));
    }
}
