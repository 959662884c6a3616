package org.ghostfit.read.openfoam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ghostfit.mesh.link.Motion;
import org.ghostfit.mesh.link.PatchOverlap;
import org.ghostfit.read.common.DetailsBuilder;
import org.ghostfit.read.common.Joins;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Links the cells behind coupled patches, within a region and between the regions that are read together. */
final class FoamPatches {
    private final Joins joins;
    /** By region and by name. */
    private final Map<String, Map<String, FoamPatch>> regions = new LinkedHashMap<>();

    private final Set<List<String>> overlaid = new HashSet<>();
    private boolean maySlide;

    FoamPatches(Joins joins) {
        this.joins = joins;
    }

    void read(TextInput in, FoamMesh mesh) {
        regions.put(mesh.region().name(), FoamPatch.readAll(in, mesh));
    }

    /** Patches have names, so they are numbered from 1 as they come, region after region. */
    DetailsBuilder markers() {
        DetailsBuilder details = new DetailsBuilder();
        int marker = 0;
        for (Map<String, FoamPatch> patches : regions.values()) {
            for (FoamPatch patch : patches.values()) {
                marker++;
                for (int face : patch.facesIfValid()) {
                    int[] side = patch.mesh().faces().row(face);
                    Arrays.setAll(side, i -> patch.mesh().firstPoint() + side[i]);
                    details.mark(side, marker);
                }
            }
        }
        return details;
    }

    /** Tells whether two patches were linked where they lie on each other, as at a sliding interface. */
    boolean link() {
        regions.forEach((region, patches) -> patches.values().forEach(patch -> link(patch, region, patches)));
        return maySlide;
    }

    private void link(FoamPatch patch, String region, Map<String, FoamPatch> patches) {
        String type = patch.type();
        if (type.equals("cyclic") || type.equals("cyclicslip")) {
            cyclic(patch, patches);
        } else if (List.of("cyclicami", "cyclicacmi", "ggi").contains(type)) {
            FoamPatch partner = patches.get(patch.word("neighbourPatch", "shadowPatch"));
            overlay(patch, partner == null ? inCoupleGroup(patch) : partner);
        } else if (type.startsWith("mapped") && regions.size() > 1) {
            Map<String, FoamPatch> others = regions.get(patch.word("sampleRegion", "neighbourRegion"));
            if (!patch.word("sampleRegion", "neighbourRegion").equals(region)) {
                overlay(
                        patch,
                        others == null
                                ? inCoupleGroup(patch)
                                : others.get(patch.word("samplePatch", "neighbourPatch")));
            }
        } else if (type.contains("cyclic") || type.contains("ggi")) {
            joins.warnOfPeriodic();
        }
    }

    private @Nullable FoamPatch inCoupleGroup(FoamPatch patch) {
        String group = patch.word("coupleGroup");
        return regions.values().stream()
                .flatMap(patches -> patches.values().stream())
                .filter(other -> !group.isEmpty()
                        && other.word("coupleGroup").equals(group)
                        && !key(other).equals(key(patch)))
                .findFirst()
                .orElse(null);
    }

    private static List<String> key(FoamPatch patch) {
        return List.of(patch.mesh().region().name(), patch.name());
    }

    private void cyclic(FoamPatch patch, Map<String, FoamPatch> patches) {
        int count = patch.size();
        String partnerName = patch.word("neighbourPatch");
        FoamPatch partner = partnerName.isEmpty() ? inCoupleGroup(patch) : patches.get(partnerName);
        if (partnerName.isEmpty() && partner == null) {
            // Old versions keep both halves in one patch.
            if (count % 2 != 0) {
                throw patch.error("is cyclic, but has no neighbourPatch");
            }
            pair(patch.mesh(), patch.start(), patch.start() + count / 2, count / 2);
        } else if (partner == null || partner.size() != count || !partner.file().equals(patch.file())) {
            throw patch.error("has no neighbourPatch " + TextInput.quoted(partnerName) + " of " + count + " faces");
        } else {
            pair(patch.mesh(), patch.start(), partner.start(), count);
        }
    }

    /** The faces of cyclic patches match in order; each starts at the same point as its partner, and turns the other way. */
    private void pair(FoamMesh mesh, int first, int partner, int count) {
        for (int i = 0; i < count; i++) {
            joins.link(mesh.ownerOf(first + i), mesh.ownerOf(partner + i));
            int[] nodes = mesh.faces().row(first + i);
            int[] others = mesh.faces().row(partner + i);
            for (int k = 0; k < nodes.length && nodes.length == others.length; k++) {
                joins.pairLinkedNodes(
                        mesh.firstPoint() + nodes[k], mesh.firstPoint() + others[(others.length - k) % others.length]);
            }
        }
    }

    /** Links the faces that overlap. It warns unless that leaves no face of the smaller patch alone. */
    private void overlay(FoamPatch patch, @Nullable FoamPatch partner) {
        if (partner == null) {
            joins.warnOfPeriodic();
            return;
        }
        if (!overlaid.addAll(List.of(key(patch), key(partner)))) {
            return;
        }
        PatchOverlap.Patch target = partner.moved(Motion.NONE);
        int[] best = new int[0];
        for (Motion motion : motions(patch, target)) {
            int[] pairs = PatchOverlap.pairs(patch.moved(motion), target);
            if (covered(pairs, 0) + covered(pairs, 1) > covered(best, 0) + covered(best, 1)) {
                best = pairs;
                maySlide |= motion.equals(Motion.NONE) && !patch.type().startsWith("mapped");
            }
            if (covered(best, 0) == patch.size() && covered(best, 1) == partner.size()) {
                break;
            }
        }
        int first = patch.start();
        int second = partner.start();
        for (int i = 0; i < best.length; i += 2) {
            joins.link(patch.mesh().ownerOf(first + best[i]), partner.mesh().ownerOf(second + best[i + 1]));
        }
        boolean mayBePartial = patch.type().equals("cyclicacmi") && best.length > 0;
        if (covered(best, 0) < patch.size() && covered(best, 1) < partner.size() && !mayBePartial) {
            joins.warnOfPeriodic();
        }
    }

    private static int covered(int[] pairs, int side) {
        BitSet faces = new BitSet();
        for (int i = side; i < pairs.length; i += 2) {
            faces.set(pairs[i]);
        }
        return faces.cardinality();
    }

    /** What may take a patch to its partner. The signs differ among OpenFOAM's variants, so both are tried. */
    private static List<Motion> motions(FoamPatch patch, PatchOverlap.Patch target) {
        String transform = patch.word("transform", "transformType");
        List<Motion> motions = new ArrayList<>();
        if (transform.equals("rotational")) {
            double[] center = patch.numbers(3, "rotationCentre").orElse(new double[3]);
            double[] axis = patch.numbers(3, "rotationAxis").orElse(new double[3]);
            patch.numbers(1, "rotationAngle").ifPresent(degrees -> {
                motions.add(Motion.NONE.thenTurn(center, axis, Math.toRadians(degrees[0])));
                motions.add(Motion.NONE.thenTurn(center, axis, -Math.toRadians(degrees[0])));
            });
            motions.add(patch.moved(Motion.NONE).turnTo(target, center, axis));
        } else if (transform.equals("translational")) {
            patch.numbers(3, "separationVector", "separation").ifPresent(shift -> {
                motions.add(Motion.shift(shift));
                motions.add(
                        Motion.shift(Arrays.stream(shift).map(value -> -value).toArray()));
            });
            motions.add(patch.moved(Motion.NONE).shiftTo(target));
        } else {
            motions.add(Motion.NONE);
        }
        return motions;
    }
}
