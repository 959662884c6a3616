package org.ghostfit.cli.command;

import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;

/** The command {@code calibrate}. */
public final class CalibrateCommand {
    private CalibrateCommand() {}

    public static int run(Arguments arguments, Console console) {
        throw GhostfitException.failure("calibrate is not built yet");
    }
}
