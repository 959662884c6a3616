package org.ghostfit.read.openfoam;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.ghostfit.read.common.FaceMesh;
import org.ghostfit.read.common.Joins;
import org.ghostfit.text.TextInput;

/**
 * The coupled patches in a polyMesh's file boundary. The faces of two cyclic patches match in order; each starts at the
 * same point as its partner, and turns the other way.
 */
final class FoamPatches {
    private final TextInput in;
    private final FaceMesh mesh;
    private final Joins joins;
    /** The entries of each patch, by its name. */
    private final Map<String, Map<String, String>> patches = new LinkedHashMap<>();

    FoamPatches(TextInput in, FaceMesh mesh, Joins joins) {
        this.in = in;
        this.mesh = mesh;
        this.joins = joins;
    }

    void read() {
        FoamFile file = new FoamFile(in);
        for (String name = ""; file.more(); ) {
            String word = file.word();
            if (word.equals("{")) {
                patches.put(name, entries(file));
            }
            name = word.equals("\"") ? name : word;
        }
        patches.forEach((name, patch) -> {
            String type = patch.getOrDefault("type", "").toLowerCase(Locale.ROOT);
            if (type.equals("cyclic") || type.equals("cyclicslip")) {
                cyclic(name, patch);
            } else if (type.contains("cyclic") || type.contains("ggi")) {
                joins.warnOfPeriodic();
            }
        });
    }

    /** The first word of each entry of a dictionary, whose inner dictionaries are passed over. */
    private static Map<String, String> entries(FoamFile file) {
        Map<String, String> entries = new HashMap<>();
        String key = "";
        for (int depth = 1; depth > 0; ) {
            String word = file.word();
            depth += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
            if (depth != 1 || word.equals(";") || word.equals("}")) {
                key = "";
            } else if (key.isEmpty()) {
                key = word;
            } else if (!word.equals("\"")) {
                entries.putIfAbsent(key, word);
            }
        }
        return entries;
    }

    private void cyclic(String name, Map<String, String> patch) {
        int first = number(name, patch, "startFace", mesh.owner().length);
        int count = number(name, patch, "nFaces", mesh.owner().length - first);
        String partnerName = patch.get("neighbourPatch");
        if (partnerName == null) {
            // Old versions keep both halves in one patch.
            if (count % 2 != 0) {
                throw in.fileError("the cyclic patch " + TextInput.quoted(name) + " has no neighbourPatch");
            }
            pair(first, first + count / 2, count / 2);
            return;
        }
        Map<String, String> partner = patches.getOrDefault(partnerName, Map.of());
        if (partner.isEmpty() || number(partnerName, partner, "nFaces", mesh.owner().length) != count) {
            throw in.fileError("the cyclic patch " + TextInput.quoted(name) + " has no neighbourPatch "
                    + TextInput.quoted(partnerName) + " of " + count + " faces");
        }
        pair(first, number(partnerName, partner, "startFace", mesh.owner().length - count), count);
    }

    private int number(String name, Map<String, String> patch, String key, int most) {
        String text = patch.getOrDefault(key, "");
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) > most) {
            throw in.fileError("the patch " + TextInput.quoted(name) + " needs " + key + " from 0 to " + most);
        }
        return Integer.parseInt(text);
    }

    private void pair(int first, int partner, int count) {
        for (int i = 0; i < count; i++) {
            joins.link(mesh.owner()[first + i], mesh.owner()[partner + i]);
            int[] nodes = mesh.faces().row(first + i);
            int[] others = mesh.faces().row(partner + i);
            for (int k = 0; k < nodes.length && nodes.length == others.length; k++) {
                joins.pairLinkedNodes(nodes[k], others[(others.length - k) % others.length]);
            }
        }
    }
}
