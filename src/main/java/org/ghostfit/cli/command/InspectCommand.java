package org.ghostfit.cli.command;

import java.util.Optional;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.dp.frontier.FrontierCount;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.layout.Layout;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Problem;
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
        long edges = topology.adjacency().edges();
        int pieces = Pieces.count(topology.adjacency());
        Layout layout = Layout.of(topology);
        Optional<Instance> instance = Instance.of(problem, layout.order());
        boolean inReach = instance.filter(FrontierCount::comfortable).isPresent();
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
        return ExitCode.DONE;
    }
}
