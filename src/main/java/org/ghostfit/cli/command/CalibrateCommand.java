package org.ghostfit.cli.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.calibrate.Calibration;
import org.ghostfit.calibrate.Factor;
import org.ghostfit.calibrate.Measurement;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.ModelFile;
import org.ghostfit.cli.option.Quantities;
import org.ghostfit.read.MeasuredFile;
import org.ghostfit.report.Json;
import org.ghostfit.report.MemoryUnit;
import org.ghostfit.report.Origin;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.result.StoredPartition;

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

    private boolean weighted;

    private CalibrateCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    public static int run(Arguments arguments, Console console) {
        CalibrateCommand command = new CalibrateCommand(arguments, console);
        Optional<Path> file = arguments.path(Flag.OUTPUT);
        file.filter(path -> !ModelFile.mayReplace(path)).ifPresent(path -> {
            throw GhostfitException.badInput(path + " is there already, and is no model; -o names the file to write");
        });
        for (int first = 0; first < arguments.operands(); first += FILES_OF_RUN) {
            command.read(arguments.operand(first), arguments.operand(first + 1), arguments.operand(first + 2));
        }
        Calibration fit = command.fit();
        command.warn(fit);
        file.ifPresent(path -> AtomicFiles.writeInFolder(path, command.model(fit)::writeTo));
        if (arguments.has(Flag.JSON)) {
            console.print(command.json(fit));
        } else {
            console.print(command.summary(fit));
        }
        return ExitCode.DONE;
    }

    private void read(Path input, Path partition, Path sizes) {
        ModelOptions model = ModelOptions.read(input, arguments, console);
        StoredPartition stored = model.stored(partition, model.topology().cells());
        int[] owner = stored.owner();
        int parts = stored.parts();
        weighted |= model.hasMemoryWeights();
        List<BigDecimal> bytes = MeasuredFile.read(sizes, parts, Quantities::size, console::warn);
        measured.addAll(Measurement.of(model.problem(parts), model.input().nodesOfCell(), owner, bytes));
        for (int part = 0; part < parts; part++) {
            sources.add("part " + part + " of " + sizes);
        }
    }

    private Calibration fit() {
        Optional<BigDecimal> base = arguments
                .text(Flag.BASE_MEMORY)
                .map(size -> Quantities.sizeOrZero(Flag.BASE_MEMORY, size).setScale(0, RoundingMode.UP));
        for (int i = 0; base.isPresent() && i < measured.size(); i++) {
            if (measured.get(i).bytes().compareTo(base.get()) <= 0) {
                throw GhostfitException.badInput(
                        "--base-memory must be less than every measurement, but " + sources.get(i) + " took "
                                + MemoryUnit.BYTES.show(measured.get(i).bytes()));
            }
        }
        return base.map(known -> Calibration.of(measured, known)).orElseGet(() -> Calibration.of(measured));
    }

    /** The depth and the neighbors are always saved, since the factors hold only with those. */
    private ModelFile model(Calibration fit) {
        Map<Flag, String> options = new EnumMap<>(Map.of(Flag.NEIGHBORS, "face", Flag.DEPTH, "1"));
        ModelFile.OPTIONS.stream()
                .filter(arguments::has)
                .forEach(flag ->
                        options.put(flag, arguments.text(flag).orElse("").strip()));
        fit.factors()
                .forEach(
                        (factor, bytes) -> options.put(Flag.valueOf(factor.name() + "_MEMORY"), bytes.toPlainString()));
        Optional<BigDecimal> largest = measured.stream().map(Measurement::bytes).max(Comparator.naturalOrder());
        return new ModelFile(
                options, fit.worstError().round(SHOWN), largest.filter(any -> fit.similarSizes()), weighted);
    }

    private void warn(Calibration fit) {
        if (fit.similarSizes()) {
            console.warn(
                    "the parts are nearly of one size, so the measurements cannot tell --base-memory from the"
                            + " other factors, and the fit holds only for parts of that size; measure a run whose parts differ,"
                            + " as with --speeds 1,2,4,8, add a run with another number of parts, or give the peak of a process on a tiny mesh as --base-memory");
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
        for (Flag flag : List.of(Flag.NO_LINKS, Flag.MERGE_POINTS, Flag.MATRIX_VALUES)) {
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
                + Summary.line(
                        "factors",
                        fit.factors().entrySet().stream()
                                .map(factor -> factor.getKey().word() + " " + MemoryUnit.BYTES.show(factor.getValue()))
                                .collect(Collectors.joining(", ")))
                + Summary.line("options", options(fit))
                + arguments
                        .path(Flag.OUTPUT)
                        .map(file -> Summary.line("written", file.toString())
                                + Summary.line(
                                        "next",
                                        "ghostfit size " + Origin.quoted(arguments.operand(0)) + " --model "
                                                + Origin.quoted(file) + " --memory SIZE -o out"))
                        .orElse("");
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

    static String percent(BigDecimal share) {
        return Summary.show(share.movePointRight(2).round(SHOWN)) + "%";
    }
}
