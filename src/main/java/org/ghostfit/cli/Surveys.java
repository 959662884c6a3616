package org.ghostfit.cli;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.dp.Instance;
import org.ghostfit.dp.Reach;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Pieces;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.Topology;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;

/** The commands that only look: {@code check} and {@code inspect}. */
final class Surveys {
    private Surveys() {}

    static int check(Arguments arguments, Console console) {
        Model model = Model.read(arguments, console);
        int cells = model.topology().cells();
        int stated = arguments.parts(model.listedParts());
        int[] owner = model.readPartition(arguments.operand(1), stated > 0 ? stated : cells);
        int parts = stated > 0 ? stated : Arrays.stream(owner).max().orElse(0) + 1;
        Problem problem = model.problem(parts);
        Figures figures = Figures.of(problem, model.capacities(parts), owner);
        Score score = figures.score();
        boolean fits = score.fits(problem.parts());
        if (score.emptyParts() > 0) {
            console.warn(score.emptyParts() + " of the " + parts + " parts have no cell; parts are counted from 0");
        }
        if (arguments.has(Flag.JSON)) {
            Json json = new Json()
                    .put("format", Report.FORMAT)
                    .put("fits", fits)
                    .put("cells", cells)
                    .put("parts", parts);
            figures.addTo(json, true);
            console.print(json);
        } else {
            console.print(Summary.of(figures));
        }
        if (!fits) {
            console.say("the partition does not fit: " + Summary.fullest(figures) + "; it would with "
                    + Summary.leastCapacity(figures));
        }
        return fits ? Exit.DONE : Exit.NO_FIT;
    }

    static int inspect(Arguments arguments, Console console) {
        Model model = Model.read(arguments, console);
        Problem given = model.problem(Math.max(1, model.listedParts()));
        // As the solver numbers them, so that the width is the one that it would meet.
        Problem problem = given.renumbered(given.topology().faces().breadthFirstOrder());
        Topology topology = problem.topology();
        long edges = topology.adjacency().edges();
        int pieces = Pieces.count(topology.adjacency());
        Layout layout = Layout.of(topology);
        Optional<Instance> instance = Instance.of(problem, layout.order());
        boolean inReach = instance.filter(Reach::comfortable).isPresent();
        if (arguments.has(Flag.JSON)) {
            console.print(new Json()
                    .put("format", Report.FORMAT)
                    .put("inputFormat", model.input().format())
                    .put("cells", topology.cells())
                    .put("edges", edges)
                    .put("pieces", pieces)
                    .put("layoutWidth", layout.width())
                    .put("exactInReach", inReach));
        } else {
            console.print(Summary.line("format", model.input().format())
                    + Summary.line("cells", Integer.toString(topology.cells()))
                    + Summary.line("edges", Long.toString(edges))
                    + Summary.line("pieces", Integer.toString(pieces))
                    + Summary.line("layout width", Integer.toString(layout.width()))
                    + Summary.line(
                            "exact",
                            inReach ? "likely in reach for two parts" : "likely out of reach; use --method auto"));
        }
        return Exit.DONE;
    }
}
