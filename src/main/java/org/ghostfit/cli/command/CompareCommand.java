package org.ghostfit.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.report.Comparison;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Scene;
import org.ghostfit.report.Summary;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.result.ResultFolder;

/** The command {@code compare}. That a partition does not fit is one of its findings, and no reason for exit 3. */
public final class CompareCommand {
    private CompareCommand() {}

    public static int run(Arguments arguments, Console console) {
        Optional<Path> folder = arguments.path(Flag.OUTPUT);
        folder.ifPresent(ResultFolder::requireWritable);
        ModelOptions model = ModelOptions.read(arguments, console);
        Optional<int[]> initial = CheckCommand.initial(arguments, model);
        List<String> names = new ArrayList<>();
        List<Figures> partitions = new ArrayList<>();
        for (int i = 1; i < arguments.operands(); i++) {
            Path partition = arguments.operand(i);
            names.add(partition.toString());
            partitions.add(CheckCommand.score(
                    partition, model, initial, arguments, warning -> console.warn(partition + ": " + warning)));
        }
        Comparison comparison = new Comparison(names, partitions);
        Optional<Path> page = folder.map(path -> path.resolve(Comparison.PAGE));
        page.ifPresent(file -> {
            Optional<Scene> scene = ResultWriter.sceneOf(model.input());
            AtomicFiles.writeInFolder(
                    file, out -> comparison.writePage(model.origin(), scene, console.warnings(), out));
        });
        if (arguments.has(Flag.JSON)) {
            console.print(partitions.stream().map(CheckCommand::json).toList());
        } else {
            console.print(comparison.table() + "\n"
                    + Summary.line("model", model.origin().model())
                    + page.map(file -> Summary.line("written", file.toString())).orElse(""));
        }
        return ExitCode.DONE;
    }
}
