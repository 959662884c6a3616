package org.ghostfit.report;

import java.util.Base64;
import org.ghostfit.mesh.ExchangeLists;

/** A view coloured by part, with outlines between parts, darker ghost layers, and the parts' numbers. */
final class Picture {
    /** With smaller cells the lines between them would hide the colours. */
    private static final int PIXELS_FOR_CELL_LINES = 40;
    /** Nor is there room for outlines around smaller parts. */
    private static final int PIXELS_FOR_OUTLINES = 160;
    /** A part that shows less has no room for its number. */
    private static final int PIXELS_FOR_NUMBER = 900;

    private final Projection view;
    private final int[] cells;
    private final int[] owner;
    private final int[] copies;
    private final Palette palette;
    private final boolean flat;
    private final boolean cellLines;
    private final boolean outlines;
    private final byte[] pixels;
    /** By triangle, once it has been seen. */
    private final byte[] colours;
    /** By part: the pixels that it has, and the sums of their places. */
    private final long[] area;

    private final long[] sumX;
    private final long[] sumY;

    /** @param copies by cell, the parts that store it as a ghost; empty to show none */
    Picture(Surface surface, Projection view, ExchangeLists ghosts, int[] copies, Palette palette) {
        this.view = view;
        cells = surface.cells();
        owner = ghosts.owner();
        this.copies = copies;
        this.palette = palette;
        flat = surface.flat();
        pixels = new byte[view.triangle.length];
        cellLines = pixels.length / PIXELS_FOR_CELL_LINES > cells.length && ghosts.parts() <= Scene.MOST_DETAILED;
        outlines = pixels.length / PIXELS_FOR_OUTLINES > ghosts.parts();
        colours = new byte[cells.length];
        area = new long[ghosts.parts()];
        sumX = new long[area.length];
        sumY = new long[area.length];
    }

    /** As an SVG element. */
    void appendTo(StringBuilder html) {
        for (int y = 1; y < view.height; y++) {
            paintRow(y);
        }
        String size = view.width + "\" height=\"" + view.height;
        html.append("<svg class=\"view\" role=\"img\" aria-label=\"The mesh, coloured by part\" width=\"" + size
                        + "\" viewBox=\"0 0 " + view.width + " " + view.height + "\"><image width=\"" + size
                        + "\" href=\"data:image/png;base64,")
                .append(Base64.getEncoder()
                        .encodeToString(Png.encode(view.width, view.height, pixels, Palette.table())))
                .append("\"/>\n");
        for (int part = 0; part < area.length; part++) {
            if (area[part] >= PIXELS_FOR_NUMBER && area.length <= Scene.MOST_DETAILED) {
                int x = (int) (sumX[part] / area[part]);
                int y = (int) (sumY[part] / area[part]);
                // The middle of a bent part may lie outside it, where its number would mislead.
                if (partOf(view.triangle[y * view.width + x]) == part) {
                    html.append("<text x=\"" + x + "\" y=\"" + (y + 4) + "\">" + part + "</text>");
                }
            }
        }
        html.append("</svg>\n");
    }

    private void paintRow(int y) {
        int[] triangle = view.triangle;
        int width = view.width;
        for (int x = 1, at = y * width + 1; x < width; x++, at++) {
            int here = triangle[at];
            if (here != Projection.NOTHING) {
                pixels[at] = colours[here] == Palette.BACKGROUND ? colour(here) : colours[here];
                int part = owner[cells[here]];
                area[part]++;
                sumX[part] += x;
                sumY[part] += y;
            }
            if (here != triangle[at - 1] || here != triangle[at - width]) {
                drawLine(at, here, triangle[at - 1], triangle[at - width]);
            }
        }
    }

    private void drawLine(int at, int here, int left, int above) {
        if (partOf(here) != partOf(left) || partOf(here) != partOf(above)) {
            pixels[at] = outlines ? (byte) Palette.OUTLINE : pixels[at];
        } else if (cellLines && (cells[here] != cells[left] || cells[here] != cells[above])) {
            pixels[at] = (byte) (pixels[at] - 2);
        }
    }

    private int partOf(int triangle) {
        return triangle == Projection.NOTHING ? -1 : owner[cells[triangle]];
    }

    /** The lowest two shades are left for the lines between cells. */
    private byte colour(int triangle) {
        int dimmed = flat ? 0 : (int) (7 * (1 - view.light(triangle)));
        int shade = Palette.SHADES - 1 - dimmed - (copies.length > 0 && copies[cells[triangle]] > 0 ? 4 : 0);
        colours[triangle] = (byte) palette.index(partOf(triangle), shade);
        return colours[triangle];
    }
}
