package org.ghostfit.cli.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;

/** The flags of gpmetis and mpmetis, each with the form of its value. */
public enum MetisFlag {
    OBJTYPE("cut|vol", "--minimize cut, or total with the vertex sizes as the memory"),
    UFACTOR("N", "a part has at most 1 + N/1000 times its share of each weight (default 30)"),
    UBVEC("'X...'", "the same, as a factor for each weight"),
    TPWGTS("FILE", "each part's share of each weight"),
    CONTIG("", "as --connected"),
    MINCONN("", "keep the most neighbours of any part low"),
    NCOMMON("N", "cells are neighbours if they share so many nodes (default 1)"),
    GTYPE("dual|nodal", "split the cells and let the nodes follow (default), or the reverse"),
    NCUTS("N", "keep the best of N seeds"),
    PTYPE("kway|rb", "under rb, -ufactor is 1 by default, or 10 with several weights"),
    SEED("N", "as --seed"),
    NOOUTPUT("", "write no partition file"),
    HELP("", "show this text"),

    CTYPE("shem|rm", ""),
    IPTYPE("grow|random|rb", ""),
    NO2HOP("", ""),
    NITER("N", ""),
    DBGLVL("N", ""),
    NIPARTS("N", ""),
    ONDISK("", ""),
    DROPEDGES("", "");

    /** METIS reads numbers with C's atoi, which ignores what follows the digits. */
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\s*([-+]?\\d{1,18})(?:\\D.*)?");

    private final String value;
    private final String help;

    MetisFlag(String value, String help) {
        this.value = value;
        this.help = help;
    }

    static List<MetisFlag> of(Command command) {
        List<MetisFlag> flags = new ArrayList<>(List.of(values()));
        if (command == Command.GPMETIS) {
            flags.removeAll(List.of(NCOMMON, GTYPE));
        } else if (command == Command.MPMETIS) {
            flags.removeAll(List.of(UBVEC, NO2HOP, NIPARTS, ONDISK, DROPEDGES));
        }
        return flags;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean takesValue() {
        return !value.isEmpty();
    }

    /** Whether METIS 5.2 added it. It must not spoil a prefix that is unique in 5.1. */
    boolean isRecent() {
        return compareTo(NIPARTS) >= 0;
    }

    /** The value as METIS understands it: a choice in lower case, or a number without what follows it. */
    String understood(String text) {
        if (value.contains("|")) {
            String choice = text.toLowerCase(Locale.ROOT);
            if (!Arrays.asList(value.split("[|]", -1)).contains(choice)) {
                throw wrong("one of " + value, text);
            }
            return choice;
        }
        if (!value.equals("N")) {
            return text;
        }
        OptionalLong number = leadingNumber(text);
        if (this == SEED || help.isEmpty()) {
            return Long.toString(number.orElse(0));
        }
        // To METIS, -1 means the default.
        if (number.orElse(-2) < -1 || number.orElse(0) > Integer.MAX_VALUE) {
            throw wrong("a whole number", text);
        }
        return Long.toString(number.getAsLong());
    }

    public static OptionalLong leadingNumber(String text) {
        Matcher number = LEADING_NUMBER.matcher(text);
        return number.matches() ? OptionalLong.of(Long.parseLong(number.group(1))) : OptionalLong.empty();
    }

    private GhostfitException wrong(String wanted, String text) {
        return GhostfitException.badInput("-" + word() + " must be " + wanted + ", not '" + text + "'");
    }

    static String helpText(Command command) {
        StringBuilder text = new StringBuilder("\nMETIS's flags:\n");
        StringBuilder idle = new StringBuilder("These choose among METIS's own methods, and change nothing:");
        for (MetisFlag flag : of(command)) {
            if (flag.help.isEmpty()) {
                idle.append(" -").append(flag.word());
            } else {
                text.append(Flag.helpLine("-" + flag.word() + (flag.takesValue() ? "=" + flag.value : ""), flag.help));
            }
        }
        return text.append(idle).append('\n').toString();
    }
}
