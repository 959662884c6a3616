package org.ghostfit.report;

import java.util.HexFormat;
import org.ghostfit.mesh.ExchangeLists;

/** The colours of the picture, few enough for a byte a pixel: some hues, each in shades from dark to full. */
final class Palette {
    static final int BACKGROUND = 0;
    static final int OUTLINE = 1;
    static final int SHADES = 14;

    private static final int[] HUES = {
        0x6FA8DC, 0xF6B26B, 0x93C47D, 0xE88B8B, 0xB79BE0, 0xF5DE72, 0x6FD0C8, 0xF2A6D0, 0xC9A27E,
        0xC5DB6B, 0x8F9BF0, 0xFF9470, 0x6FCB98, 0xD98CD9, 0xA9D8F0, 0xD9C9A3, 0xB5BDC6, 0xE0B83E
    };

    private final int[] hue;

    /** Neighbors get different hues, unless a part has more neighbors than there are hues. */
    Palette(ExchangeLists ghosts) {
        hue = new int[ghosts.parts()];
        for (int part = 0; part < hue.length; part++) {
            int taken = 0;
            for (int other : ghosts.neighbors(part)) {
                taken |= other < part ? 1 << hue[other] : 0;
            }
            hue[part] = part % HUES.length;
            for (int tries = 0; tries < HUES.length && (taken >> hue[part] & 1) != 0; tries++) {
                hue[part] = (hue[part] + 1) % HUES.length;
            }
        }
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
