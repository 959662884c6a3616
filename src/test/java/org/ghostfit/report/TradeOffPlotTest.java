package org.ghostfit.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.DpTraffic;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Status;
import org.ghostfit.model.TradeOff;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class TradeOffPlotTest {
    private static TradeOffPlot plot(TradeOff... points) {
        Problem problem = Problems.figure5(21);
        Partition all = Partition.of(problem, new int[10]);
        return new TradeOffPlot(
                problem,
                new Outcome(
                        Status.FEASIBLE,
                        all.owner(),
                        all.score(),
                        Compactness.of(problem, all),
                        Bounds.of(problem),
                        Goal.of(problem, 0),
                        new long[1],
                        DpTraffic.NONE,
                        OptionalInt.empty(),
                        List.of(points)));
    }

    @Test
    void itNamesTheFirstLargeGainAndTheLast() throws Exception {
        TradeOffPlot plot = plot(new TradeOff(0.01, 25), new TradeOff(0.05, 15), new TradeOff(0.25, 13));
        assertEquals(
                "5% more capacity gives a makespan of 15, and 25% more gives 13; the ideal is 13",
                plot.sentence().orElseThrow());
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        plot.json().get(1).writeTo(json);
        assertEquals(
                "{\"extraCapacity\":0.05,\"makespan\":15}",
                json.toString(StandardCharsets.UTF_8).replaceAll("\\s", ""));
        byte[] svg = plot.svg().orElseThrow().getBytes(StandardCharsets.UTF_8);
        assertEquals(
                4,
                DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(svg))
                        .getElementsByTagName("circle")
                        .getLength());
    }

    @Test
    void withoutPointsItSaysNothing() {
        assertTrue(plot().sentence().isEmpty()
                && plot().json().isEmpty()
                && plot().svg().isEmpty());
    }
}
