package org.ghostfit.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.launch.Simulation;
import org.ghostfit.launch.StoredResult;
import org.ghostfit.model.Status;
import org.ghostfit.result.FoamExport;
import org.ghostfit.result.FoamPlace;
import org.ghostfit.result.RecordedInput;
import org.ghostfit.result.ResultFolder;

/** The command {@code launch}. */
final class LaunchCommand {
    private LaunchCommand() {}

    static int run(Arguments arguments, Console console) {
        StoredResult result = StoredResult.open(arguments.operand(0));
        Status status = result.status();
        if (!status.hasPartition() || status == Status.OVERFULL) {
            console.say("not started: the result is " + status.word() + ", so "
                    + (status.hasPartition() ? "a part is over its capacity" : "there is no partition") + "; see "
                    + arguments.operand(0).resolve(ResultFolder.REPORT));
            return ExitCode.NO_FIT;
        }
        Optional<Path> mesh = result.verify(RecordedInput.MESH, arguments.path(Flag.MESH), console::warn);
        result.verify(RecordedInput.WEIGHTS, arguments.path(Flag.WEIGHTS), console::warn);
        FoamExport.recordedIn(result.manifest())
                .ifPresent(export -> mesh.ifPresent(
                        input -> export.install(FoamPlace.of(input), result.owner(), result.parts(), console::warn)
                                .forEach(file -> console.say("this result's partition is put back into " + file))));
        return new Simulation(arguments.simulation(), result.values(mesh), console::warn).run();
    }
}
