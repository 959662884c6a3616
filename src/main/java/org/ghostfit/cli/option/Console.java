package org.ghostfit.cli.option;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.report.Json;
import org.ghostfit.text.SystemText;

/** Results go to one stream; progress, warnings and errors to the other. Warnings are kept for the report. */
public final class Console {
    private final PrintStream out;
    private final PrintStream err;
    private boolean silent;
    private final List<String> warnings = new ArrayList<>();

    public Console(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    public void print(String text) {
        out.print(text);
        if (out.checkError()) {
            throw GhostfitException.failure("cannot write to standard output");
        }
    }

    public void print(Json json) {
        printJson(json);
    }

    public void print(List<Json> list) {
        printJson(list);
    }

    private void printJson(Object value) {
        try {
            Json.write(value, out);
        } catch (IOException e) {
            throw GhostfitException.failure("cannot write to standard output: " + GhostfitException.cause(e));
        }
        print("");
    }

    public synchronized void say(String message) {
        if (!silent) {
            err.println("ghostfit: " + SystemText.printable(message));
        }
    }

    /** What fails after this follows from it, and is not said. */
    public synchronized void sayLast(String message) {
        say(message);
        silent = true;
    }

    public void warn(String message) {
        if (!warnings.contains(message)) {
            warnings.add(message);
            say("warning: " + message);
        }
    }

    public List<String> warnings() {
        return warnings;
    }
}
