package org.ghostfit.cli.command;

import java.math.BigDecimal;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.FrontierCount;
import org.ghostfit.layout.Layout;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;
import org.ghostfit.proof.Layouts;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;

/** The command {@code inspect}: what an input holds, and whether the whole-mesh DP can take it. */
public final class InspectCommand {
    private InspectCommand() {}

    public static int run(Arguments arguments, Console console) {
        ModelOptions model = ModelOptions.read(arguments, console);
        Problem given = model.problem(Math.max(1, model.listedParts()));
        // As the solver numbers them, so that the width is the one that it would meet.
        Problem problem = given.renumbered(given.topology().faces().breadthFirstOrder());
        Topology topology = problem.topology();
        boolean byNode = topology.adjacency() instanceof NodeAdjacency;
        long pairs = topology.adjacency().edges();
        boolean linked =
                given.topology().faces().edges() > model.input().faces().edges()
                        || model.input().periodicNodes().length > 0;
        long edges = !linked
                ? pairs
                : byNode
                        ? model.input().nodeAdjacency().orElseThrow().edges()
                        : model.input().faces().edges();
        Items items = problem.items();
        BigDecimal memory = problem.weights().memoryValue(items.base() + items.allMemory());
        int pieces = Pieces.count(topology.adjacency());
        Problem searched = problem.rules().together().map(problem::contracted).orElse(problem);
        Layout layout = Layouts.of(searched, RunClock.silent());
        Optional<CostedInstance> instance = CostedInstance.of(searched, layout.order(), searched.objective());
        boolean inReach = instance.filter(FrontierCount::comfortable).isPresent();
        if (arguments.has(Flag.JSON)) {
            console.print(new Json()
                    .put("format", Report.FORMAT)
                    .put("inputFormat", model.input().format())
                    .put("cells", topology.cells())
                    .put("edges", edges)
                    .put("links", pairs - edges)
                    .put("memory", memory)
                    .put("pieces", pieces)
                    .put("layoutWidth", layout.width())
                    .put("exactInReach", inReach));
        } else {
            console.print(Summary.line("format", model.input().format())
                    + Summary.line("cells", Integer.toString(topology.cells()))
                    + Summary.line("edges", Long.toString(edges))
                    + Summary.line("links", Long.toString(pairs - edges))
                    + Summary.line("memory", model.unit().show(memory) + " in one part")
                    + Summary.line("pieces", Integer.toString(pieces))
                    + Summary.line("layout width", Integer.toString(layout.width()))
                    + Summary.line(
                            "exact",
                            inReach ? "likely in reach for two parts" : "likely out of reach; use --method auto"));
        }
        return ExitCode.DONE;
    }
}
