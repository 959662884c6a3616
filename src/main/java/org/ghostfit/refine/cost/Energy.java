package org.ghostfit.refine.cost;

import java.util.Arrays;
import org.ghostfit.comm.Packet;

/**
 * What moves lower: Σ curve(total) + cut × the weight of the cut + move × the cells away from home.
 *
 * @param curves by resource, then by part
 */
public record Energy(CostCurve[] curves, double cut, double move) {
    /** For some of {@code all} parts, numbered from 0. */
    public Energy select(int[] parts, int all) {
        CostCurve[] own = new CostCurve[curves.length / all * parts.length];
        for (int total = 0; total < own.length; total++) {
            own[total] = curves[total / parts.length * all + parts[total % parts.length]];
        }
        return new Energy(own, cut, move);
    }

    public void write(Packet packet) {
        packet.put(curves.length);
        for (CostCurve curve : curves) {
            curve.write(packet);
        }
        packet.putDouble(cut);
        packet.putDouble(move);
    }

    public static Energy read(Packet packet) {
        CostCurve[] curves = new CostCurve[packet.nextInt()];
        Arrays.setAll(curves, total -> CostCurve.read(packet));
        return new Energy(curves, packet.nextDouble(), packet.nextDouble());
    }
}
