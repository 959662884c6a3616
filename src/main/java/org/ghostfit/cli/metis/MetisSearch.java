package org.ghostfit.cli.metis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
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
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.graph.MetisGraph;
import org.ghostfit.read.graph.TargetWeights;
import org.ghostfit.report.Report;

/** Gives METIS's flags and weights their meaning in ghostfit's model, and searches. */
final class MetisSearch {
    /** The speed of the part with the largest share. It has many divisors, so simple ratios stay exact. */
    private static final double FASTEST = 55_440;

    /** A search's report, and the limits under which it ran. */
    record Found(Report report, Constraints constraints) {}

    private final MetisArguments flags;
    private final Console console;
    private final SearchCommands searches;
    /** Whether ghostfit's own options overrule METIS's, which a user cannot change inside a program. */
    private final boolean overruled;

    private final boolean ownImbalance;
    private final boolean byNode;
    private Arguments arguments;
    /** Whether the search got a wider tolerance than the flags ask for. */
    private boolean givesWay;

    private double[] factors = new double[0];
    private double[][] shares = new double[0][];
    private Optional<Constraints> constraints = Optional.empty();

    /** It checks the flags and starts the clock, so it comes before the reading. */
    MetisSearch(Arguments given, Console console, Workers workers) {
        this.console = console;
        arguments = given;
        flags = given.metis();
        overruled = given.command() == Command.LIBMETIS;
        ownImbalance = given.has(Flag.IMBALANCE);
        flags.get(MetisFlag.OBJTYPE)
                .ifPresent(type -> translate(MetisFlag.OBJTYPE, Flag.MINIMIZE, type.equals("vol") ? "total" : "cut"));
        if (flags.has(MetisFlag.CONTIG) && !given.has(Flag.CONNECTED)) {
            translate(MetisFlag.CONTIG, Flag.CONNECTED, "");
        }
        if (flags.has(MetisFlag.UBVEC)) {
            allow(MetisFlag.UBVEC, factorsOf(flags.get(MetisFlag.UBVEC).orElseThrow()));
        } else {
            flags.number(MetisFlag.UFACTOR).ifPresent(value -> allow(MetisFlag.UFACTOR, (1000.0 + value) / 1000));
        }
        boolean named = flags.number(MetisFlag.NCOMMON).isPresent();
        byNode = commonNodes() == 1
                && (named || !given.text(Flag.NEIGHBORS).orElse("").equalsIgnoreCase("face"));
        if ((named || (given.command() == Command.MPMETIS && !given.has(Flag.NEIGHBORS)))
                && !flags.is(MetisFlag.GTYPE, "nodal")) {
            translate(MetisFlag.NCOMMON, Flag.NEIGHBORS, byNode ? "node" : "face");
        }
        searches = new SearchCommands(arguments, console, workers);
    }

    /** The operand K, which METIS reads as it does the flags' numbers. */
    static int partsOf(Arguments arguments) {
        String count = arguments.line().getArgList().get(1);
        long parts = MetisFlag.leadingNumber(count).orElse(0);
        if (parts < 1 || parts > Integer.MAX_VALUE) {
            throw GhostfitException.badInput("the number of parts must be a whole number above 0, not '" + count + "'");
        }
        return (int) parts;
    }

    MetisArguments flags() {
        return flags;
    }

    int commonNodes() {
        return Math.max(1, flags.number(MetisFlag.NCOMMON).orElse(1));
    }

    /** For a mesh: whether one shared node makes neighbors. */
    boolean joinsByNode() {
        return byNode;
    }

    /** Whether the goal or a rule is about the edges themselves. */
    boolean judgesByEdges() {
        return minimizes("cut") || arguments.has(Flag.CONNECTED) || flags.has(MetisFlag.MINCONN);
    }

    private boolean hasCapacities() {
        return arguments.has(Flag.MEMORY) || arguments.has(Flag.HOST_MEMORY);
    }

    private boolean minimizes(String goal) {
        return arguments.text(Flag.MINIMIZE).orElse("").equalsIgnoreCase(goal);
    }

    private void translate(MetisFlag from, Flag to, String value) {
        if (!arguments.has(to)) {
            arguments = arguments.with(to, value);
        } else if (!overruled) {
            throw GhostfitException.badInput("-" + from.word() + " and " + to.shown() + " set the same; give one");
        }
    }

    private void allow(MetisFlag from, double... each) {
        translate(from, Flag.IMBALANCE, BigDecimal.valueOf(excess(each[0])).toPlainString());
        factors = ownImbalance ? factors : each;
    }

    /** Without the error that binary fractions would bring. */
    private static double excess(double factor) {
        return BigDecimal.valueOf(factor).subtract(BigDecimal.ONE).doubleValue();
    }

    /** As in METIS, text may follow the numbers. */
    private static double[] factorsOf(String text) {
        double[] each = Arrays.stream(text.strip().split("\\s+", -1))
                .map(word -> Quantities.number(word.replaceFirst("^[+]?([\\d.]+(?:[eE][-+]?\\d+)?).*", "$1")))
                .takeWhile(Optional::isPresent)
                .mapToDouble(factor -> factor.orElseThrow().doubleValue())
                .toArray();
        if (each.length == 0 || Arrays.stream(each).anyMatch(factor -> factor < 1)) {
            throw GhostfitException.badInput("-ubvec must be factors of at least 1, not '" + text + "'");
        }
        return each;
    }

    /** Takes a library call's arrays, where no flag says otherwise. Either may be empty. */
    void preset(double[][] targets, double[] allowed) {
        shares = targets;
        if (allowed.length > 0 && !flags.has(MetisFlag.UBVEC)) {
            allow(MetisFlag.UBVEC, allowed);
        }
    }

    Found run(MetisInput input, int parts) {
        Problem.requireCells(input.count(), parts);
        if (factors.length == 0 && !ownImbalance) {
            boolean bisects = flags.is(MetisFlag.PTYPE, "rb");
            factors = new double[] {!bisects ? 1.03 : input.constraints() == 1 ? 1.001 : 1.01};
        }
        flags.get(MetisFlag.TPWGTS)
                .ifPresent(file ->
                        shares = TargetWeights.read(Arguments.path(file), input.constraints(), parts, console::warn));
        if (shares.length > 0) {
            translateShares(parts);
        }
        if (hasCapacities() && input.constraints() > 1 && factors.length > 1) {
            console.warn("under --memory the second weight is the memory, so its factor in -ubvec has no effect");
        }
        if (input.vertices().statesEdgeWeights() && !arguments.has(Flag.MINIMIZE)) {
            arguments = arguments.with(Flag.MINIMIZE, "cut");
        }
        ModelOptions model = new ModelOptions(arguments, console, () -> input.withMemory(memoryOf(input.vertices())));
        Report report = searches.solve(model, parts, problem -> request(input.withHubs(problem), input));
        Constraints limits = constraints.orElseThrow();
        if (givesWay && !limits.keeps(report.outcome().score().work())) {
            console.warn("the tolerance is finer than the vertices' weights allow without scattering the parts, so the"
                    + " balance gives way; --imbalance holds it as far as it can be held");
        }
        return new Found(report, limits);
    }

    private void translateShares(int parts) {
        if (overruled && arguments.has(Flag.SPEEDS)) {
            shares = new double[0][];
            return;
        }
        double largest = Arrays.stream(shares[0]).max().orElseThrow();
        // The mean speed is about 1, so that loads read as they would with equal parts.
        BigDecimal step = new BigDecimal(largest * parts / FASTEST, new MathContext(6));
        boolean equal = Arrays.stream(shares[0]).allMatch(share -> share == largest);
        translate(
                MetisFlag.TPWGTS,
                Flag.SPEEDS,
                equal
                        ? "1"
                        : Arrays.stream(shares[0])
                                .mapToObj(share -> BigDecimal.valueOf(
                                        share == 0 ? 0 : Math.max(1, Math.round(share / largest * FASTEST))))
                                .map(speed -> speed.multiply(step).toPlainString())
                                .collect(Collectors.joining(",")));
    }

    /**
     * Under {@code --memory} the second weight is the memory. Otherwise it is taken for that only if it can be one: a
     * third weight or a 0 shows that the weights are of phases, and METIS's volume is counted in sizes.
     */
    private Optional<WeightColumn> memoryOf(MetisGraph graph) {
        boolean second = hasCapacities()
                || (graph.weights().size() == 2
                        && !flags.is(MetisFlag.OBJTYPE, "vol")
                        && Arrays.stream(graph.weights().get(1).values()).allMatch(weight -> weight > 0));
        return second ? graph.input().memory() : graph.sizes();
    }

    private SearchCommands.Request request(Problem problem, MetisInput input) {
        double imbalance = ownImbalance ? arguments.search().imbalance() : excess(factors[0]);
        Constraints limits = constraintsOf(problem, input, imbalance);
        constraints = Optional.of(limits);
        List<Load> loads = new ArrayList<>(problem.rules().loads());
        if (!ownImbalance
                && problem.objective() != Objective.MAKESPAN
                && problem.weights().kinds() == 1) {
            OptionalDouble strict = limits.imbalance(problem, imbalance);
            if (strict.isEmpty() && limits.canBeKept(0)) {
                // The speeds are rounded too coarsely for these shares.
                loads.add(limits.load(0));
            } else {
                givesWay = limits.finestTolerance() > imbalance;
                imbalance = givesWay ? limits.finestTolerance() : strict.orElse(0);
            }
        }
        for (int further = hasCapacities() ? 2 : 1; further < input.constraints(); further++) {
            if (ExactMath.sum(limits.weights().get(further)) > 0) {
                loads.add(limits.load(further));
            }
        }
        Rules rules = problem.rules();
        return new SearchCommands.Request(
                problem.with(new Rules(
                        rules.connected(), rules.together(), loads, flags.has(MetisFlag.MINCONN), rules.fixed())),
                imbalance,
                flags.number(MetisFlag.NCUTS).orElse(1));
    }

    /** Without shares, those of the speeds count; a weight without a factor gets the last that there is. */
    private Constraints constraintsOf(Problem problem, MetisInput input, double imbalance) {
        List<long[]> weights = new ArrayList<>();
        weights.add(problem.timeOn(0));
        for (int further = 1; further < input.constraints(); further++) {
            weights.add(input.vertices().weights().get(further).values());
        }
        long[] speed = problem.parts().speeds().speed();
        double all = (double) ExactMath.sum(speed);
        double[] bySpeed = new double[speed.length];
        for (int part = 0; part < speed.length; part++) {
            bySpeed[part] = (double) speed[part] / all;
        }
        double[][] each = new double[weights.size()][];
        double[] factor = new double[weights.size()];
        for (int i = 0; i < factor.length; i++) {
            each[i] = shares.length > 0 ? shares[i] : bySpeed;
            factor[i] = ownImbalance ? 1 + imbalance : factors[Math.min(i, factors.length - 1)];
        }
        return new Constraints(weights, each, factor);
    }

    /** Prints ghostfit's summary, or why nothing fits, and returns the exit code. */
    int conclude(Report report) {
        return searches.conclude(report);
    }
}
