import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * CpSat GRAPH K CAPACITY[,CAPACITY...] SECONDS: the least makespan by CP-SAT on all cores, on the plain 0/1 model. The
 * graph is METIS's, with a time and a memory on each vertex. It prints the status, the makespan and the lower bound.
 */
public final class CpSat {
    private CpSat() {}

    public static void main(String[] args) throws IOException {
        List<long[]> cells = Files.readAllLines(Path.of(args[0])).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("%"))
                .skip(1)
                .map(line -> numbers(line, "\\s+"))
                .toList();
        Loader.loadNativeLibraries();
        CpSolver solver = new CpSolver();
        solver.getParameters().setMaxTimeInSeconds(Double.parseDouble(args[3]));
        CpSolverStatus status = solver.solve(model(cells, Integer.parseInt(args[1]), numbers(args[2], ",")));
        boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
        System.out.println(
                status.name().toLowerCase(Locale.ROOT) + " " + (found ? Math.round(solver.objectiveValue()) : "null")
                        + " " + Math.round(solver.bestObjectiveBound()));
    }

    private static long[] numbers(String text, String separator) {
        return Arrays.stream(text.strip().split(separator))
                .mapToLong(Long::parseLong)
                .toArray();
    }

    /** own(j, l) implies hold(u, l) for every u in N[j]. */
    private static CpModel model(List<long[]> cells, int parts, long[] capacities) {
        long[] time = cells.stream().mapToLong(cell -> cell[0]).toArray();
        long[] memory = cells.stream().mapToLong(cell -> cell[1]).toArray();
        CpModel model = new CpModel();
        IntVar makespan = model.newIntVar(0, Arrays.stream(time).sum(), "");
        BoolVar[][] owners = new BoolVar[cells.size()][parts];
        for (int part = 0; part < parts; part++) {
            BoolVar[] own = new BoolVar[cells.size()];
            BoolVar[] hold = new BoolVar[cells.size()];
            Arrays.setAll(own, cell -> model.newBoolVar(""));
            Arrays.setAll(hold, cell -> model.newBoolVar(""));
            for (int cell = 0; cell < own.length; cell++) {
                owners[cell][part] = own[cell];
                model.addImplication(own[cell], hold[cell]);
                for (int i = 2; i < cells.get(cell).length; i++) {
                    model.addImplication(own[cell], hold[(int) cells.get(cell)[i] - 1]);
                }
            }
            model.addLessOrEqual(LinearExpr.weightedSum(own, time), makespan);
            model.addLessOrEqual(LinearExpr.weightedSum(hold, memory), capacities[part % capacities.length]);
        }
        Arrays.stream(owners).forEach(model::addExactlyOne);
        model.minimize(makespan);
        return model;
    }
}
