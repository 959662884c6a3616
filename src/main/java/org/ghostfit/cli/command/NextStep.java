package org.ghostfit.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.cli.option.NamedSolver;
import org.ghostfit.report.Origin;
import org.ghostfit.report.Summary;
import org.ghostfit.result.FoamPlace;
import org.ghostfit.result.ResultFolder;

/** What to run once a result is written for a named solver. */
final class NextStep {
    private NextStep() {}

    /** Lines for the summary. */
    static String of(NamedSolver solver, Path input, Path folder) {
        String launch = "ghostfit launch " + Origin.quoted(folder) + " -- ";
        String run = launch + "mpirun -np {parts} YOUR-SOLVER ";
        return switch (solver) {
            case OPENFOAM -> openFoam(FoamPlace.of(input), launch, folder);
            case DOLFINX -> Summary.line("next", run + "{mesh} {dir}/" + ResultFolder.DOLFINX);
            case PETSC -> Summary.line("next", run + "{mesh} {dir}/" + ResultFolder.PETSC);
            case MFEM -> Summary.line("next", run + "{mesh} {partition}");
            case FEM, DG -> Summary.line("next", run + "{dir}");
        };
    }

    private static String openFoam(List<FoamPlace> places, String launch, Path folder) {
        if (places.isEmpty()) {
            return Summary.line(
                    "next",
                    "copy " + folder.resolve(ResultFolder.OPENFOAM) + " beside the case's polyMesh, and run"
                            + " decomposePar with the method manual; if INPUT is the case, ghostfit sets that up");
        }
        FoamPlace place = places.get(0);
        Path root = Path.of("").toAbsolutePath().relativize(place.root());
        String inCase =
                root.toString().isEmpty() ? "" : " -case " + Origin.quoted(root.startsWith("..") ? place.root() : root);
        boolean decomposed = Files.exists(place.root().resolve("processor0"));
        // Left to itself, decomposePar takes the time at which the case starts, whose mesh may be an earlier one.
        boolean later = places.stream().anyMatch(mesh -> !mesh.isConstant());
        boolean latest = FoamPlace.of(place.root()).containsAll(places);
        return Summary.line(
                        "next",
                        launch + "decomposePar" + inCase
                                + (places.size() > 1
                                        ? " -allRegions"
                                        : place.region().isEmpty() ? "" : " -region " + Origin.quoted(place.region()))
                                + (!later ? "" : latest ? " -latestTime" : " -time " + place.instance())
                                + (decomposed
                                                && (places.size() > 1
                                                        || place.region().isEmpty())
                                        ? " -force"
                                        : ""))
                + (decomposed
                        ? Summary.line(
                                "",
                                "(that replaces the processor folders: run reconstructPar first if they hold results)")
                        : "")
                + Summary.line(
                        "then", launch + "mpirun -np {parts} " + application(place.root()) + inCase + " -parallel");
    }

    /** The solver that the case names. */
    private static String application(Path root) {
        try {
            String control = Files.readString(root.resolve("system/controlDict"), StandardCharsets.ISO_8859_1);
            Matcher entry =
                    Pattern.compile("(?m)^\\s*application\\s+(\\w+)\\s*;").matcher(control);
            return entry.find() ? entry.group(1) : "YOUR-SOLVER";
        } catch (IOException e) {
            return "YOUR-SOLVER";
        }
    }
}
