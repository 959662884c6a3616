package org.ghostfit.report;

import java.util.Arrays;

/**
 * A surface seen from one side, in parallel projection: for each pixel, the nearest triangle. The cost is by triangles
 * plus pixels, and the picture's size does not grow with the mesh.
 */
final class Projection {
    static final int NOTHING = -1;

    private static final int MARGIN = 4;
    /** Bodies are turned about their third axis and then tilted, so that three sides of a box show. */
    private static final double TURN = 0.55;

    private static final double TILT = 1.0;

    final int width;
    final int height;
    /** By pixel, row after row. */
    final int[] triangle;

    private final int[] corners;
    private final float[] screen;
    private final float[] depth;

    /** @param side 0 for a flat mesh, face on; for a body, 1 from above and -1 from the opposite side */
    Projection(Surface surface, int side, int mostWidth, int mostHeight) {
        corners = surface.corners();
        screen = project(surface, side);
        float[] box = Surface.box(screen, corners);
        float scale = Math.min(
                (mostWidth - 2 * MARGIN) / Math.max(box[3] - box[0], Float.MIN_NORMAL),
                (mostHeight - 2 * MARGIN) / Math.max(box[4] - box[1], Float.MIN_NORMAL));
        width = Math.min(mostWidth, (int) ((box[3] - box[0]) * scale) + 2 * MARGIN);
        height = Math.min(mostHeight, (int) ((box[4] - box[1]) * scale) + 2 * MARGIN);
        for (int i = 0; i < screen.length; i += 3) {
            screen[i] = MARGIN + (screen[i] - box[0]) * scale;
            screen[i + 1] = MARGIN + (box[4] - screen[i + 1]) * scale;
            screen[i + 2] = (screen[i + 2] - box[2]) * scale;
        }
        triangle = new int[width * height];
        depth = new float[width * height];
        Arrays.fill(triangle, NOTHING);
        Arrays.fill(depth, -1);
        for (int t = 0; t < corners.length / 3; t++) {
            draw(t);
        }
    }

    /** To the right, upwards, and towards the eye. */
    private static float[] project(Surface surface, int side) {
        float[] points = surface.points();
        int up = surface.thinnestAxis();
        int right = up == 0 ? 1 : 0;
        int back = 3 - up - right;
        double turn = side == 0 ? 0 : side > 0 ? TURN : TURN + Math.PI;
        double tilt = side == 0 ? 0 : side > 0 ? TILT : Math.PI - TILT;
        double cosTurn = Math.cos(turn);
        double sinTurn = Math.sin(turn);
        double cosTilt = Math.cos(tilt);
        double sinTilt = Math.sin(tilt);
        float[] screen = new float[points.length];
        for (int i = 0; i < points.length; i += 3) {
            double away = points[i + back] * cosTurn - points[i + right] * sinTurn;
            screen[i] = (float) (points[i + right] * cosTurn + points[i + back] * sinTurn);
            screen[i + 1] = (float) (away * cosTilt + points[i + up] * sinTilt);
            screen[i + 2] = (float) (points[i + up] * cosTilt - away * sinTilt);
        }
        return screen;
    }

    private void draw(int t) {
        int a = 3 * corners[3 * t];
        int b = 3 * corners[3 * t + 1];
        int c = 3 * corners[3 * t + 2];
        float top = Math.min(screen[a + 1], Math.min(screen[b + 1], screen[c + 1]));
        float bottom = Math.max(screen[a + 1], Math.max(screen[b + 1], screen[c + 1]));
        float area = cross(a, b, c, 0, 1);
        if (area == 0) {
            return;
        }
        float perX = -cross(a, b, c, 1, 2) / area;
        float perY = -cross(a, b, c, 2, 0) / area;
        for (int y = Math.max(0, (int) top + 1); y <= bottom && y < height; y++) {
            float first = crossing(a, b, y);
            float second = crossing(b, c, y);
            float third = crossing(c, a, y);
            // Exactly two edges cross the row; the other gives -1.
            float left = first < 0 ? second : first;
            float right = third < 0 ? second : third;
            int last = Math.min(width - 1, (int) Math.max(left, right));
            float rowDepth = screen[a + 2] + (y - screen[a + 1]) * perY - screen[a] * perX;
            for (int x = Math.max(0, (int) Math.min(left, right) + 1), at = y * width + x; x <= last; x++, at++) {
                float z = rowDepth + x * perX;
                if (z > depth[at]) {
                    depth[at] = z;
                    triangle[at] = t;
                }
            }
        }
    }

    /** Both triangles of an edge compute the same value, from its upper end, so no pixel falls between them. */
    private float crossing(int a, int b, int y) {
        int upper = screen[a + 1] < screen[b + 1] ? a : b;
        int lower = a + b - upper;
        if (y <= screen[upper + 1] || y > screen[lower + 1]) {
            return -1;
        }
        return screen[upper]
                + (y - screen[upper + 1]) / (screen[lower + 1] - screen[upper + 1]) * (screen[lower] - screen[upper]);
    }

    private float cross(int a, int b, int c, int u, int v) {
        return (screen[b + u] - screen[a + u]) * (screen[c + v] - screen[a + v])
                - (screen[b + v] - screen[a + v]) * (screen[c + u] - screen[a + u]);
    }

    /** From 0 to 1, under a lamp above the eye's left shoulder. */
    double light(int t) {
        int a = 3 * corners[3 * t];
        int b = 3 * corners[3 * t + 1];
        int c = 3 * corners[3 * t + 2];
        double x = cross(a, b, c, 1, 2);
        double y = cross(a, b, c, 2, 0);
        double z = cross(a, b, c, 0, 1);
        return Math.abs(-0.3 * x - 0.5 * y + 0.81 * z) / Math.sqrt(x * x + y * y + z * z);
    }
}
