package org.ghostfit.refine.region;

import org.ghostfit.refine.cost.Metropolis;

/** Sweeps of single-cell moves over a region's border, at one temperature, on the true totals of both parts. */
final class RegionAnnealer {
    private final MoveEnergy energy;
    private final Metropolis metropolis;
    private final double temperature;

    private RegionAnnealer(Region region, MoveEnergy energy) {
        this.energy = energy;
        metropolis = new Metropolis(region.seed());
        temperature = region.settings().temperature() * energy.unit();
    }

    static void run(Region region, GainCache gains, MoveEnergy energy) {
        RegionAnnealer annealer = new RegionAnnealer(region, energy);
        for (int sweep = 0; sweep < region.settings().sweeps(); sweep++) {
            if (region.settings().moves() == RoundSettings.Moves.ANY) {
                for (int cell = 0; cell < gains.side.length; cell++) {
                    annealer.weigh(cell);
                }
            } else {
                annealer.sweep(gains.border);
            }
        }
    }

    private void sweep(long[] border) {
        for (int word = 0; word < border.length; word++) {
            for (long bits = border[word]; bits != 0; bits &= (bits - 1) & border[word]) {
                weigh(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
    }

    private void weigh(int cell) {
        if (energy.rise(cell) < temperature * metropolis.tolerance()) {
            energy.move(cell);
        }
    }
}
