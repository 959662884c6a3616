package org.ghostfit.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Workers;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Topology;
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
        new ReportPage(input, report, Optional.empty(), warnings)
                .with(new ExchangeLists(problem.topology(), outcome.owner(), 2, ThreadPool.CALLER), Optional.empty())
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
        int[] owner = Indices.identity(total.length);
        Topology chain = Topology.of(Problems.grid(1, total.length, 1), 1);
        String svg = new BarChart(List.of(new BarChart.Layer(total, "")), total, new double[total.length])
                .svg(
                        "",
                        new Palette(new ExchangeLists(chain, owner, total.length, ThreadPool.CALLER)),
                        part -> "part " + part);
        assertTrue(svg.contains("<title>part 402</title>"));
        assertFalse(svg.contains("<title>part 400</title>"));
    }

    @Test
    void aGapIsNeverRoundedDown() {
        assertEquals(new BigDecimal("0.334"), Figures.gap(BigDecimal.valueOf(4), BigDecimal.valueOf(3)));
    }
}
