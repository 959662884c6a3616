package org.ghostfit.cli.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ghostfit.calibrate.Calibration;
import org.ghostfit.calibrate.Factor;
import org.ghostfit.calibrate.Measurement;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.Quantities;
import org.ghostfit.read.MeasuredFile;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;

/** The command {@code calibrate}: the memory factors that explain measured runs. */
public final class CalibrateCommand {
    private static final int FILES_OF_RUN = 3;
    private static final BigDecimal POOR_FIT = new BigDecimal("0.05");
    private static final MathContext SHOWN = new MathContext(2, RoundingMode.UP);

    private final Arguments arguments;
    private final Console console;
    private final List<Measurement> measured = new ArrayList<>();

    /** For each measurement, its part and file in words. */
    private final List<String> sources = new ArrayList<>();

    private CalibrateCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    public static int run(Arguments arguments, Console console) {
        CalibrateCommand command = new CalibrateCommand(arguments, console);
        for (int first = 0; first < arguments.line().getArgList().size(); first += FILES_OF_RUN) {
            command.read(arguments.operand(first), arguments.operand(first + 1), arguments.operand(first + 2));
        }
        Calibration fit = Calibration.of(command.measured);
        command.warn(fit);
        if (arguments.has(Flag.JSON)) {
            console.print(command.json(fit));
        } else {
            console.print(command.summary(fit));
        }
        return ExitCode.DONE;
    }

    private void read(Path input, Path partition, Path sizes) {
        ModelOptions model = ModelOptions.read(input, arguments, console);
        int[] owner = model.readPartition(partition, model.topology().cells());
        int parts = Arrays.stream(owner).max().orElse(0) + 1;
        List<BigDecimal> bytes = MeasuredFile.read(sizes, parts, Quantities::size, console::warn);
        measured.addAll(Measurement.of(model.problem(parts), model.input().nodesOfCell(), owner, bytes));
        for (int part = 0; part < parts; part++) {
            sources.add("part " + part + " of " + sizes);
        }
    }

    private void warn(Calibration fit) {
        if (fit.similarSizes()) {
            console.warn("the parts are nearly of one size, so the measurements cannot tell --base-memory from the"
                    + " other factors, and the fit holds only for parts of that size; measure a run whose parts differ,"
                    + " as with --speeds 1,2,4,8, or add a run with another number of parts");
        }
        for (Factor used : Factor.values()) {
            String others = fit.confounded().stream()
                    .filter(pair -> pair.used() == used)
                    .map(pair -> pair.other().option())
                    .collect(Collectors.joining(" or "));
            if (!others.isEmpty() && !fit.similarSizes()) {
                console.warn(
                        "the measurements cannot tell " + used.option() + " from " + others + ", so the first"
                                + " stands for both; add a run whose parts have other sizes and shapes if yours will differ much");
            }
        }
        if (!fit.checked()) {
            console.warn("there are no more measurements than fitted factors, so the error says nothing");
        }
        if (fit.coarse()) {
            console.warn("factors in whole bytes are too coarse here; check the unit of the sizes, or give the"
                    + " memory weights in a larger unit");
        } else if (fit.worstError().compareTo(POOR_FIT) > 0) {
            console.warn(
                    "the fit misses " + sources.get(fit.worst()) + " by " + percent(fit.worstError())
                            + "; check the order of the lines, --depth and --neighbors, and whether one process holds the whole mesh");
        }
    }

    /** With the options that say what is stored, since the factors hold only with those. */
    private String options(Calibration fit) {
        List<String> words = new ArrayList<>();
        for (Flag flag : List.of(Flag.NEIGHBORS, Flag.DEPTH, Flag.CELLS)) {
            arguments.text(flag).ifPresent(value -> words.add(flag.shown() + " " + value));
        }
        for (Flag flag : List.of(Flag.NO_LINKS, Flag.MERGE_POINTS)) {
            if (arguments.has(flag)) {
                words.add(flag.shown());
            }
        }
        fit.factors().forEach((factor, bytes) -> words.add(factor.option() + " " + bytes.toPlainString()));
        return String.join(" ", words);
    }

    private String summary(Calibration fit) {
        return Summary.line("processes", String.valueOf(measured.size()))
                + Summary.line("worst error", percent(fit.worstError()) + ", at " + sources.get(fit.worst()))
                + Summary.line("options", options(fit));
    }

    private Json json(Calibration fit) {
        Json json = new Json().put("format", Report.FORMAT);
        fit.factors().forEach((factor, bytes) -> json.put(factor.key(), bytes));
        return json.put("worstError", fit.worstError())
                .put("options", options(fit))
                .put(
                        "indistinguishable",
                        fit.confounded().stream()
                                .map(pair ->
                                        List.of(pair.used().key(), pair.other().key()))
                                .toList())
                .put("measured", measured.stream().map(Measurement::bytes).toList())
                .put(
                        "predicted",
                        measured.stream()
                                .map(one -> one.predicted(fit.factors()))
                                .toList())
                .put("warnings", console.warnings());
    }

    private static String percent(BigDecimal share) {
        return Summary.show(share.movePointRight(2).round(SHOWN)) + "%";
    }
}
