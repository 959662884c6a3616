package org.ghostfit.cli.option;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The flags of METIS 5.1's gpmetis and mpmetis, each with the form of its value. */
public enum MetisFlag {
    UFACTOR("N", "the makespan may be 1 + N/1000 times the ideal, as with --imbalance"),
    UBVEC("X", "the same, as a factor; only the first of its numbers counts"),
    TPWGTS("FILE", "each part's share of the time, as with --speeds"),
    SEED("N", "as --seed"),
    NOOUTPUT("", "write no partition file"),
    NCOMMON("N", "cells are neighbours if they share so many nodes (default 1)"),
    HELP("", "show this text"),

    PTYPE("kway|rb", "ghostfit has one scheme; only rb's default -ufactor of 1 is kept"),
    GTYPE("dual|nodal", "ghostfit splits the cells, and gives each node to a part that has it"),
    OBJTYPE("cut|vol", "ghostfit minimises the peak memory, or under --memory the makespan, and then the ghosts"),
    CONTIG("", "a part may be in several pieces; the result counts them"),
    MINCONN("", "the number of a part's neighbours is not minimised"),
    CTYPE("shem|rm", "it tunes METIS's own algorithm"),
    IPTYPE("grow|random", "it tunes METIS's own algorithm"),
    NO2HOP("", "it tunes METIS's own algorithm"),
    NITER("N", "see --effort"),
    NCUTS("N", "see --effort"),
    DBGLVL("N", "there is no debugging output");

    private final String value;
    private final String help;

    MetisFlag(String value, String help) {
        this.value = value;
        this.help = help;
    }

    static List<MetisFlag> of(Command command) {
        List<MetisFlag> others = command == Command.GPMETIS ? List.of(NCOMMON, GTYPE) : List.of(UBVEC, NO2HOP);
        return Arrays.stream(values()).filter(flag -> !others.contains(flag)).toList();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean takesValue() {
        return !value.isEmpty();
    }

    /** What is wanted instead, if the text is no value of this flag; else empty. */
    String wantedInsteadOf(String text) {
        if (value.contains("|")) {
            return Arrays.asList(value.split("[|]", -1)).contains(text) ? "" : "one of " + value;
        }
        return !value.equals("N") || text.matches(this == SEED ? "[-+]?\\d{1,18}" : "\\d{1,9}") ? "" : "a whole number";
    }

    public boolean honours(String text) {
        return compareTo(HELP) <= 0
                || List.of("ptype=kway", "gtype=dual", "dbglvl=0").contains(word() + "=" + text);
    }

    public String help() {
        return help;
    }

    static String helpText(Command command) {
        StringBuilder text = new StringBuilder("\nMETIS's flags:\n");
        for (MetisFlag flag : of(command)) {
            text.append(flag == PTYPE ? "Accepted with a warning, but not honoured:\n" : "")
                    .append(Flag.helpLine("-" + flag.word() + (flag.takesValue() ? "=" + flag.value : ""), flag.help));
        }
        return text.toString();
    }
}
