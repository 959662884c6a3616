package org.ghostfit.cli.command;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.NamedSolver;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.local.LocalMeshes;
import org.ghostfit.model.Problem;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.table.AdcircReader;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.ReportPage;
import org.ghostfit.report.Scene;
import org.ghostfit.report.Summary;
import org.ghostfit.result.FoamExport;
import org.ghostfit.result.FoamPlace;
import org.ghostfit.result.GmshWriter;
import org.ghostfit.result.GraphWriter;
import org.ghostfit.result.Manifest;
import org.ghostfit.result.MeshFile;
import org.ghostfit.result.MigrationFile;
import org.ghostfit.result.PartFile;
import org.ghostfit.result.PartitionWriter;
import org.ghostfit.result.RankFile;
import org.ghostfit.result.RecordedInput;
import org.ghostfit.result.ResultFolder;
import org.ghostfit.result.SolverPartitions;
import org.ghostfit.result.VtuWriter;
import org.ghostfit.result.XdmfWriter;

/** Which files a run writes into its folder. */
public final class ResultWriter {
    /** The values of {@code --write}. */
    private enum Extra {
        METIS(ResultFolder.METIS, false),
        SCOTCH(ResultFolder.SCOTCH, false),
        OPENFOAM(ResultFolder.OPENFOAM, false),
        DOLFINX(ResultFolder.DOLFINX, false),
        PETSC(ResultFolder.PETSC, false),
        MPAS(SolverPartitions.MPAS + "K", false),
        SCHISM(SolverPartitions.SCHISM, false),
        ADCIRC(SolverPartitions.ADCIRC, false),
        VTU(ResultFolder.VTU, true),
        XDMF(ResultFolder.XDMF, true),
        GMSH(ResultFolder.GMSH, true),
        MESHES(ResultFolder.PARTS + "/mesh-N.txt", false);

        private final String file;
        private final boolean holdsMesh;

        Extra(String file, boolean holdsMesh) {
            this.file = file;
            this.holdsMesh = holdsMesh;
        }
    }

    private final ResultFolder folder;
    private final Path source;
    private final Set<Extra> extras = EnumSet.noneOf(Extra.class);
    private final Console console;
    private final Optional<NamedSolver> solver;

    /** Whether only the solver's name asks for local meshes, which an input without nodes then does without. */
    private final boolean meshesImplied;

    /** Those that were changed in an OpenFOAM case. */
    private List<Path> caseFiles = List.of();

    private final CompletableFuture<Map<String, String>> sources;
    private CompletableFuture<Optional<Scene>> scene = CompletableFuture.completedFuture(Optional.empty());

    /** The inputs are summed while they are read: one that changes during the search must not pass for this one. */
    ResultWriter(Path path, Arguments arguments, Console console) {
        this.console = console;
        solver = arguments.implied().solver();
        folder = new ResultFolder(path);
        source = arguments.operand(0);
        for (String word :
                arguments.text(Flag.WRITE).map(list -> list.split(",", -1)).orElse(new String[0])) {
            extras.add(Arguments.choice(Flag.WRITE, word.strip(), Extra.class));
        }
        meshesImplied = !(arguments.isGiven(Flag.WRITE) && extras.contains(Extra.MESHES));
        Optional.ofNullable(arguments.implied().options().get(Flag.WRITE))
                .ifPresent(word -> extras.add(Arguments.choice(Flag.WRITE, word, Extra.class)));
        if (extras.contains(Extra.ADCIRC)) {
            checkForAdcirc(arguments);
        }
        Optional<Path> weights = arguments.path(Flag.WEIGHTS);
        List<String> names = extras.stream().map(extra -> extra.file).toList();
        folder.spare(source, names);
        weights.ifPresent(file -> folder.spare(file, names));
        sources = CompletableFuture.supplyAsync(() -> {
            Map<String, String> facts = new LinkedHashMap<>();
            RecordedInput.MESH.addTo(facts, source, path);
            weights.ifPresent(file -> RecordedInput.WEIGHTS.addTo(facts, file, path));
            return facts;
        });
    }

    /** ADCIRC splits the nodes of the file, and needs each periodic pair in one part. */
    private void checkForAdcirc(Arguments arguments) {
        if (arguments.has(Flag.MERGE_POINTS) || arguments.has(Flag.NO_LINKS)) {
            throw GhostfitException.badInput(
                    "--write adcirc needs the nodes and their pairs as the file has them; leave out --merge-points and --no-links");
        }
        if (arguments.choice(Flag.NEIGHBORS, ModelOptions.Neighbors.FACE) != ModelOptions.Neighbors.NODE
                || ModelOptions.depth(arguments) == 0) {
            console.warn("ADCIRC holds every element at a node of its own, which may be more than is counted here;"
                    + " --neighbors node, at depth 1, counts them all");
        }
    }

    /** Before the search, which may be long, and whose first stages leave a core free for the picture. */
    void prepare(Input input) {
        if (meshesImplied && input.mesh().isEmpty() && extras.remove(Extra.MESHES)) {
            console.warn(source + " has no nodes, so no local meshes are written");
        }
        for (Extra extra : extras) {
            if (extra.holdsMesh && drawable(input).isEmpty()) {
                throw GhostfitException.badInput("--write " + extra.name().toLowerCase(Locale.ROOT)
                        + " needs a mesh with coordinates, which " + source + " does not give");
            }
        }
        if (extras.contains(Extra.MESHES) && input.details().highOrder().lost()) {
            console.warn(HighOrder.WHY_LOST);
        }
        if (extras.contains(Extra.MESHES) && input.mesh().isEmpty()) {
            throw GhostfitException.badInput(
                    "--write meshes needs a mesh with nodes, which " + source + " does not give");
        }
        if (extras.contains(Extra.ADCIRC) && !input.format().equals(AdcircReader.FORMAT)) {
            throw GhostfitException.badInput(
                    "--write adcirc needs the nodes of a fort.14, which " + source + " is not");
        }
        if (extras.contains(Extra.GMSH) && !GmshWriter.canWrite(drawable(input).orElseThrow())) {
            throw GhostfitException.badInput("--write gmsh cannot hold the general polygons or polyhedra of " + source
                    + "; --write vtu and xdmf can");
        }
        drawable(input).ifPresent(mesh -> scene = CompletableFuture.supplyAsync(() -> sceneOf(input)));
    }

    static Optional<Scene> sceneOf(Input input) {
        try {
            return drawable(input).flatMap(mesh -> Scene.of(mesh, input.faces()));
        } catch (OutOfMemoryError e) {
            // A picture is not worth the result.
            return Optional.empty();
        }
    }

    private static Optional<Mesh> drawable(Input input) {
        return input.mesh().filter(mesh -> mesh.coordinates().length > 0);
    }

    /**
     * Returns where the earlier files are, if they were kept.
     *
     * @param json asked for last, so that its clock counts the writing of the rest
     */
    Optional<Path> write(Report report, Input input, ReportPage page, Supplier<Json> json, ThreadPool threads) {
        Problem problem = report.figures().problem();
        int[] owner = report.outcome().owner();
        int parts = problem.parts().count();
        ExchangeLists ghosts = report.outcome().score().lists();
        // The slowest files come first, so that the threads end together.
        Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
        files.put(ResultFolder.PAGE, out -> page.with(scene.join()).writeTo(out));
        if (report.outcome().status().hasPartition()) {
            for (Extra extra : extras) {
                files.putAll(filesOf(extra, input, problem, owner, ghosts));
            }
            if (problem.home().length > 0) {
                files.put(ResultFolder.MIGRATION, out -> MigrationFile.write(problem.home(), owner, parts, out));
            }
            problem.parts()
                    .hosts()
                    .ifPresent(hosts -> files.put(ResultFolder.RANKS, out -> RankFile.write(hosts, out)));
            files.put(ResultFolder.PARTITION, out -> PartitionWriter.writeMetis(owner, out));
            for (int part = 0; part < parts; part++) {
                int number = part;
                files.put(PartFile.name(part), out -> PartFile.write(ghosts, number, out));
            }
        }
        files.put(ResultFolder.REPORT, out -> json.get().writeTo(out));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(Manifest.STATUS, report.outcome().status().word());
        facts.put(Manifest.CELLS, Integer.toString(problem.cells()));
        facts.put(Manifest.PARTS, Integer.toString(parts));
        problem.parts().hosts().ifPresent(hosts -> {
            facts.put(Manifest.HOSTS, Integer.toString(hosts.count()));
            facts.put(Manifest.PARTS_PER_HOST, RankFile.partsPerHost(hosts));
        });
        facts.putAll(sources.join());
        Optional<FoamExport> export = report.outcome().status().hasPartition() ? foamExport(input) : Optional.empty();
        export.ifPresent(how -> facts.put(FoamExport.FACT, how.word()));
        Optional<Path> kept = folder.write(facts, files, threads);
        export.ifPresent(how -> caseFiles = how.install(FoamPlace.of(source), owner, parts, console::warn));
        return kept;
    }

    /** Only the solver's name touches the dictionary: a script that says {@code --write openfoam} has its own. */
    private Optional<FoamExport> foamExport(Input input) {
        return !extras.contains(Extra.OPENFOAM) || !input.format().equals("openfoam")
                ? Optional.empty()
                : Optional.of(
                        solver.equals(Optional.of(NamedSolver.OPENFOAM))
                                ? FoamExport.LIST_AND_DICTIONARY
                                : FoamExport.LIST);
    }

    private Map<String, ResultFolder.Content> filesOf(
            Extra extra, Input input, Problem problem, int[] owner, ExchangeLists ghosts) {
        return switch (extra) {
            case METIS -> Map.of(extra.file, graph(problem)::writeTo);
            case DOLFINX -> Map.of(extra.file, out -> PartitionWriter.writeDolfinx(ghosts, out));
            case PETSC ->
                Map.of(extra.file, out -> PartitionWriter.writePetsc(owner, ghosts.parts(), petscOrder(input), out));
            case SCOTCH ->
                Map.of(
                        extra.file,
                        out -> PartitionWriter.writeScotch(
                                owner, input.labels(), InputFiles.scotchBase(input, source), out));
            case OPENFOAM -> Map.of(extra.file, out -> PartitionWriter.writeOpenFoam(owner, out));
            case MPAS -> Map.of(SolverPartitions.MPAS + ghosts.parts(), out -> PartitionWriter.writeMetis(owner, out));
            case SCHISM -> Map.of(extra.file, out -> SolverPartitions.writeSchism(owner, out));
            case ADCIRC ->
                Map.of(
                        extra.file,
                        out -> SolverPartitions.writeAdcirc(
                                SolverPartitions.nodeOwners(
                                        input.mesh().orElseThrow(), input.periodicNodes(), owner, ghosts.parts()),
                                out));
            case VTU ->
                Map.of(extra.file, out -> VtuWriter.write(drawable(input).orElseThrow(), ghosts, out));
            case XDMF ->
                Map.of(extra.file, out -> XdmfWriter.write(drawable(input).orElseThrow(), owner, out));
            case GMSH ->
                Map.of(extra.file, out -> GmshWriter.write(drawable(input).orElseThrow(), ghosts, out));
            case MESHES ->
                MeshFile.files(
                        new LocalMeshes(
                                input.mesh().orElseThrow(),
                                input.details(),
                                ghosts,
                                problem.parts().speeds().speed()),
                        ghosts);
        };
    }

    private GraphWriter graph(Problem problem) {
        GraphWriter graph = new GraphWriter(
                problem.topology().faces(), problem.timeOn(0), problem.weights().memory());
        if (!graph.fits32Bits()) {
            console.warn("the weights in " + ResultFolder.METIS
                    + " add up to more than a METIS of 32 bits can hold; round them");
        }
        return graph;
    }

    private static int[] petscOrder(Input input) {
        return input.mesh()
                .filter(mesh -> input.format().equals("gmsh"))
                .map(PartitionWriter::petscOrderOfGmsh)
                .orElseGet(() -> Indices.identity(input.faces().cells()));
    }

    /** Lines for the summary. */
    String summary(Report report) {
        Path here = Path.of("").toAbsolutePath();
        return Summary.line("written", written(report))
                + caseFiles.stream()
                        .map(file ->
                                Summary.line("", (file.startsWith(here) ? here.relativize(file) : file).toString()))
                        .collect(Collectors.joining())
                + solver.map(named -> NextStep.of(named, source, folder.path())).orElse("");
    }

    private String written(Report report) {
        String more = (report.figures().problem().home().length > 0 ? ", " + ResultFolder.MIGRATION : "")
                + extras.stream()
                        .map(extra -> ", "
                                + (extra == Extra.MPAS
                                        ? SolverPartitions.MPAS
                                                + report.figures()
                                                        .problem()
                                                        .parts()
                                                        .count()
                                        : extra.file))
                        .collect(Collectors.joining());
        return folder.path().resolve(ResultFolder.PARTITION) + ", " + ResultFolder.PARTS + "/" + more + ", "
                + ResultFolder.REPORT + " and " + ResultFolder.PAGE;
    }

    /** mpjrun loses the exit code, so a script goes on to launch whatever happened. The words may not even parse. */
    public static void markUnfinished(List<String> words) {
        for (int i = 0;
                i < words.size()
                        && !words.contains("--help")
                        && !List.of("launch", "compare", "calibrate").contains(words.get(0));
                i++) {
            String value = words.get(i).replaceFirst("^(--?output=?|-o=?)", "");
            if (!value.equals(words.get(i)) && (!value.isEmpty() || i + 1 < words.size())) {
                ResultFolder.markUnfinished(Arguments.path(value.isEmpty() ? words.get(i + 1) : value));
            }
        }
    }
}
