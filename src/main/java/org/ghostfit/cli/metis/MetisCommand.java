package org.ghostfit.cli.metis;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.MetisFlag;
import org.ghostfit.comm.Workers;
import org.ghostfit.read.graph.MetisGraph;
import org.ghostfit.read.graph.MetisGraphReader;
import org.ghostfit.read.graph.MetisMesh;
import org.ghostfit.read.graph.MetisMeshReader;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.result.NodeOwners;
import org.ghostfit.result.PartitionWriter;
import org.ghostfit.result.ResultFolder;

/** The commands {@code gpmetis} and {@code mpmetis}: METIS's files in, and its files and lines out. */
public final class MetisCommand {
    private final Console console;
    private final ThreadPool threads;
    private final boolean ofMesh;
    private final Path file;
    private final int parts;
    private final MetisSearch search;
    private final MetisOutput output;
    private long lapStart = System.nanoTime();

    public MetisCommand(Arguments arguments, Console console, Workers workers) {
        this.console = console;
        threads = workers.threads();
        ofMesh = arguments.command() == Command.MPMETIS;
        file = arguments.operand(0);
        parts = MetisSearch.partsOf(arguments);
        search = new MetisSearch(arguments, console, workers);
        output = new MetisOutput(search.flags(), file, parts);
    }

    public int run() {
        boolean writes = !search.flags().has(MetisFlag.NOOUTPUT);
        Path cellFile = Path.of(file + (ofMesh ? ".epart." : ".part.") + parts);
        if (writes) {
            AtomicFiles.requireWritable(cellFile);
        }
        Optional<MetisMesh> mesh = ofMesh ? Optional.of(readMesh()) : Optional.empty();
        Optional<MetisGraph> graph =
                ofMesh ? Optional.empty() : Optional.of(MetisGraphReader.readAsMetis(file, threads, console::warn));
        double reading = lap();
        MetisInput input = graph.isPresent()
                ? MetisInput.ofGraph(graph.get())
                : MetisInput.ofMesh(mesh.orElseThrow(), Optional.empty(), search, threads);
        MetisSearch.Found found = search.run(input, parts);
        double partitioning = lap();
        if (found.report().outcome().status().hasPartition()) {
            Map<Path, ResultFolder.Content> files = new LinkedHashMap<>();
            if (writes && mesh.isPresent()) {
                MeshParts owners = MeshParts.of(mesh.get(), input, found);
                files.put(cellFile, out -> NodeOwners.write(owners.ofCells(), out));
                files.put(Path.of(file + ".npart." + parts), out -> NodeOwners.write(owners.ofNodes(), out));
            } else if (writes) {
                files.put(
                        cellFile,
                        out -> PartitionWriter.writeMetis(
                                found.report().outcome().owner(), out));
            }
            AtomicFiles.write(files);
            double writing = lap();
            String result = mesh.isPresent() ? output.ofMesh(mesh.get(), input, found) : output.ofGraph(input, found);
            console.print(result + MetisOutput.ending(reading + writing, partitioning, lap()));
        }
        return search.conclude(found.report());
    }

    private MetisMesh readMesh() {
        MetisMesh mesh = MetisMeshReader.readAsMetis(file, threads, console::warn);
        if (mesh.weights().isEmpty() || !search.flags().is(MetisFlag.GTYPE, "nodal")) {
            return mesh;
        }
        console.warn("as in METIS, -gtype=nodal balances the nodes and ignores the weights of the elements");
        return new MetisMesh(mesh.nodesOfCell(), mesh.nodes(), List.of());
    }

    /** The seconds since the last call. */
    private double lap() {
        long before = lapStart;
        lapStart = System.nanoTime();
        return (double) (lapStart - before) / 1e9;
    }
}
