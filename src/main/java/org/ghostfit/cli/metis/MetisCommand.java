package org.ghostfit.cli.metis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.cli.command.ModelOptions;
import org.ghostfit.cli.command.SearchCommands;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.MetisArguments;
import org.ghostfit.cli.option.MetisFlag;
import org.ghostfit.cli.option.Quantities;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Problem;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.graph.DualGraph;
import org.ghostfit.read.graph.MetisMesh;
import org.ghostfit.read.graph.TargetWeights;
import org.ghostfit.report.Report;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.result.NodeOwners;
import org.ghostfit.result.PartitionWriter;
import org.ghostfit.result.ResultFolder;

/** The commands {@code gpmetis} and {@code mpmetis}: {@code partition}, under METIS's flags and file names. */
public final class MetisCommand {
    /** The speed of the part with the largest share. It has many divisors, so simple ratios stay exact. */
    private static final double FASTEST = 55_440;

    private final MetisArguments line;
    private final Console console;
    private final int parts;
    private final boolean ofMesh;
    private Arguments arguments;

    public MetisCommand(Arguments given, Console console) {
        this.console = console;
        arguments = given;
        line = given.metis();
        ofMesh = given.command() == Command.MPMETIS;
        String count = given.line().getArgList().get(1);
        parts = count.matches("\\d{1,9}") ? Integer.parseInt(count) : 0;
        if (parts == 0) {
            throw GhostfitException.badInput("the number of parts must be a whole number above 0, not '" + count + "'");
        }
    }

    public int run(Workers workers) {
        line.flags().forEach((flag, value) -> {
            if (!flag.honours(value)) {
                console.warn(
                        "-" + flag.word() + (value.isEmpty() ? "" : "=" + value) + " is not honoured: " + flag.help());
            }
        });
        translateImbalance();
        Path file = arguments.operand(0);
        Path cellFile = Path.of(file + (ofMesh ? ".epart." : ".part.") + parts);
        boolean writes = line.get(MetisFlag.NOOUTPUT).isEmpty();
        if (writes) {
            AtomicFiles.requireWritable(cellFile);
        }
        SearchCommands searches = new SearchCommands(arguments, console, workers);
        Optional<MetisMesh> mesh =
                ofMesh ? Optional.of(InputFiles.readMetisMesh(file, console::warn)) : Optional.empty();
        Input input = mesh.isPresent() ? cellsOf(mesh.get()) : InputFiles.readMetisGraph(file, console::warn);
        Problem.requireCells(input.faces().cells(), parts);
        line.get(MetisFlag.TPWGTS).ifPresent(this::translateShares);
        Report report = searches.solve(new ModelOptions(arguments, console, () -> input), parts);
        if (report.outcome().status().hasPartition()) {
            int[] owner = report.outcome().owner();
            Map<Path, ResultFolder.Content> files = new LinkedHashMap<>();
            files.put(cellFile, out -> PartitionWriter.writeMetis(owner, out));
            mesh.ifPresent(cells -> files.put(
                    Path.of(file + ".npart." + parts),
                    out -> NodeOwners.write(cells.nodesOfCell().transposed(cells.nodes()), owner, parts, out)));
            if (writes) {
                AtomicFiles.write(files);
            }
            boolean byVolume = line.get(MetisFlag.OBJTYPE).equals(Optional.of("vol"));
            console.print(ofMesh ? MetisOutput.ofMesh(report, byVolume) : MetisOutput.ofGraph(report));
        }
        return searches.conclude(report);
    }

    private void translate(MetisFlag from, Flag to, String value) {
        if (arguments.has(to)) {
            throw GhostfitException.badInput("-" + from.word() + " and " + to.shown() + " set the same; give one");
        }
        arguments = arguments.with(to, value);
    }

    private void translateImbalance() {
        Optional<String> factors = line.get(MetisFlag.UBVEC).map(String::strip);
        Optional<String> thousandths = line.get(MetisFlag.UFACTOR);
        if (factors.isPresent()) {
            String[] each = factors.get().split("\\s+", -1);
            BigDecimal first = Quantities.number(each[0])
                    .filter(factor -> factor.compareTo(BigDecimal.ONE) >= 0)
                    .orElseThrow(() -> GhostfitException.badInput(
                            "-ubvec must be factors of at least 1, not '" + factors.get() + "'"));
            translate(
                    MetisFlag.UBVEC,
                    Flag.IMBALANCE,
                    first.subtract(BigDecimal.ONE).toPlainString());
            if (each.length > 1) {
                console.warn("only the first factor of -ubvec is honoured; limit the memory with --memory");
            }
        } else if (thousandths.isPresent()) {
            translate(
                    MetisFlag.UFACTOR,
                    Flag.IMBALANCE,
                    new BigDecimal(thousandths.get()).movePointLeft(3).toPlainString());
        } else if (line.get(MetisFlag.PTYPE).equals(Optional.of("rb"))
                && !arguments.has(Flag.IMBALANCE)
                && !arguments.has(Flag.MEMORY)) {
            translate(MetisFlag.PTYPE, Flag.IMBALANCE, "0.001");
        }
    }

    private void translateShares(String file) {
        double[] shares = TargetWeights.read(Arguments.path(file), parts, console::warn);
        double largest = Arrays.stream(shares).max().orElseThrow();
        // The mean speed is about 1, so that loads read as they would with equal parts.
        BigDecimal step = new BigDecimal(largest * parts / FASTEST, new MathContext(6));
        translate(
                MetisFlag.TPWGTS,
                Flag.SPEEDS,
                Arrays.stream(shares)
                        .mapToObj(share -> BigDecimal.valueOf(Math.max(1, Math.round(share / largest * FASTEST))))
                        .map(speed -> speed.multiply(step).toPlainString())
                        .collect(Collectors.joining(",")));
    }

    private Input cellsOf(MetisMesh mesh) {
        Optional<String> given = line.get(MetisFlag.NCOMMON);
        int common = Integer.parseInt(given.orElse("1"));
        if (common == 0) {
            throw GhostfitException.badInput("-ncommon must be at least 1");
        }
        if (given.isPresent() || !arguments.has(Flag.NEIGHBORS)) {
            translate(MetisFlag.NCOMMON, Flag.NEIGHBORS, common == 1 ? "node" : "face");
        }
        return new Input(
                "metis-mesh",
                (common == 1
                                ? DualGraph.ofFaces(mesh, ThreadPool.CALLER)
                                : DualGraph.of(mesh, common, ThreadPool.CALLER))
                        .graph(),
                Optional.empty(),
                Optional.of(mesh.nodesOfCell()),
                Optional.empty(),
                mesh.time(),
                mesh.memory());
    }
}
