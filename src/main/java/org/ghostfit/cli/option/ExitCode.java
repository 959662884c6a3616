package org.ghostfit.cli.option;

/** The exit codes. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int FAILURE = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_FIT = 3;

    private ExitCode() {}
}
