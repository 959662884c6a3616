package org.ghostfit.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** How people are shown a memory. Scripts read whole numbers from the JSON. */
public enum MemoryUnit {
    /** Whatever the weights count. */
    PLAIN,
    BYTES;

    private static final List<String> NAMES = List.of("B", "KiB", "MiB", "GiB", "TiB");
    private static final BigDecimal STEP = BigDecimal.valueOf(1024);
    private static final int DIGITS = 4;

    /** Rounded up, so that what is shown is enough. */
    public String show(BigDecimal size) {
        return show(size, RoundingMode.UP);
    }

    /** Rounded down, so that what is shown is still a lower bound. */
    String showBound(BigDecimal size) {
        return show(size, RoundingMode.DOWN);
    }

    /** As {@code --memory} takes it. */
    String option(BigDecimal size) {
        return this == PLAIN ? Json.plain(size) : show(size).replace(" ", "");
    }

    private String show(BigDecimal size, RoundingMode way) {
        if (this == PLAIN) {
            return Summary.show(size);
        }
        int power = power(size.doubleValue());
        return Json.plain(size.divide(STEP.pow(power), new MathContext(DIGITS, way))) + " " + NAMES.get(power);
    }

    /** The step of 1024 in which an axis up to this size is labelled. */
    int power(double size) {
        int power = 0;
        while (this == BYTES && power + 1 < NAMES.size() && size >= Math.pow(1024, power + 1)) {
            power++;
        }
        return power;
    }

    /** What follows a number on such an axis. */
    String suffix(int power) {
        return this == PLAIN ? "" : " " + NAMES.get(power);
    }
}
