package org.ghostfit.cli;

/** The exit codes. */
final class Exit {
    static final int DONE = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int NO_FIT = 3;

    private Exit() {}
}
