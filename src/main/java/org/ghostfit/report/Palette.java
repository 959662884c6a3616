package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HexFormat;
import org.ghostfit.base.Indices;

/** The colours of the picture, few enough for a byte a pixel: some hues, each in shades from dark to full. */
final class Palette {
    static final int BACKGROUND = 0;
    static final int OUTLINE = 1;
    static final int SHADES = 14;

    private static final int[] HUES = {
        0x6FA8DC, 0xF6B26B, 0x93C47D, 0xE88B8B, 0xB79BE0, 0xF5DE72, 0x6FD0C8, 0xF2A6D0, 0xC9A27E,
        0xC5DB6B, 0x8F9BF0, 0xFF9470, 0x6FCB98, 0xD98CD9, 0xA9D8F0, 0xD9C9A3, 0xB5BDC6, 0xE0B83E
    };

    /** A clash that the picture shows outweighs any number of those that it hides. */
    private static final long VISIBLE = 1L << 32;

    private final int[] hue;

    /**
     * Parts that touch get different hues. With more parts than hues, as few as possible are used, as on a map: many
     * small patches in many colours cannot be read. Should the hues run out, only parts that are not seen to touch share one.
     */
    Palette(Contacts byFace, Contacts inPicture) {
        int parts = byFace.parts();
        hue = Indices.filled(parts, -1);
        boolean few = parts <= HUES.length;
        long[] degree = byFace.counts();
        int[] order = Indices.identity(parts);
        // Those with the most neighbors choose while there is a choice.
        IntArrays.mergeSort(order, (a, b) -> Long.compare(degree[b], degree[a]));
        for (int part : order) {
            hue[part] = few ? part : leastClashing(byFace.of(part), inPicture.of(part));
        }
    }

    private int leastClashing(int[] touching, int[] seen) {
        long[] clashes = new long[HUES.length];
        Arrays.stream(touching).filter(other -> hue[other] >= 0).forEach(other -> clashes[hue[other]]++);
        Arrays.stream(seen).filter(other -> hue[other] >= 0).forEach(other -> clashes[hue[other]] += VISIBLE);
        int best = 0;
        for (int candidate = 1; candidate < HUES.length; candidate++) {
            best = clashes[candidate] < clashes[best] ? candidate : best;
        }
        return best;
    }

    int index(int part, int shade) {
        return 2 + hue[part] * SHADES + shade;
    }

    String css(int part) {
        return "#" + HexFormat.of().toHexDigits(HUES[hue[part]]).substring(2);
    }

    /** Red, green and blue of each index. */
    static byte[] table() {
        byte[] table = new byte[3 * (2 + HUES.length * SHADES)];
        for (int channel = 0; channel < 3; channel++) {
            table[3 * BACKGROUND + channel] = (byte) 0xFF;
            table[3 * OUTLINE + channel] = 0x28;
            for (int i = 0; i < HUES.length * SHADES; i++) {
                int full = HUES[i / SHADES] >> (16 - 8 * channel) & 0xFF;
                table[3 * (2 + i) + channel] = (byte) (full * (0.4 + 0.6 * (i % SHADES) / (SHADES - 1)));
            }
        }
        return table;
    }
}
