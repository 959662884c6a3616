package org.ghostfit;

import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.local.BoundaryFaces;
import org.ghostfit.mesh.local.LocalMesh;

/** A local mesh on its way to the rank of its part. */
final class MeshPacket {
    private MeshPacket() {}

    static void put(LocalMesh local, Packet packet) {
        Mesh mesh = local.mesh();
        packet.put(local.nodes());
        packet.put(mesh.dimension());
        packet.put(mesh.corners());
        packet.put(mesh.coordinates());
        put(mesh.dimensions(), packet);
        packet.put(mesh.polyhedra());
        packet.put(local.owners());
        packet.put(local.neighbors());
        packet.put(local.send());
        packet.put(local.materials());
        packet.put(local.boundary().cells());
        packet.put(local.boundary().sides());
        packet.put(local.boundary().markers());
        put(local.highOrder().orders(), packet);
        packet.put(local.highOrder().further());
    }

    static LocalMesh next(Packet packet) {
        int[] nodes = packet.nextInts();
        return new LocalMesh(
                new Mesh(
                        packet.nextInt(),
                        nodes.length,
                        packet.nextRows(),
                        packet.nextDoubles(),
                        nextBytes(packet),
                        packet.nextRows()),
                nodes,
                packet.nextInts(),
                packet.nextInts(),
                packet.nextRows(),
                packet.nextInts(),
                new BoundaryFaces(packet.nextInts(), packet.nextInts(), packet.nextInts()),
                new HighOrder(nextBytes(packet), packet.nextRows(), false));
    }

    private static void put(byte[] values, Packet packet) {
        packet.put(values.length);
        for (byte value : values) {
            packet.put(value);
        }
    }

    private static byte[] nextBytes(Packet packet) {
        byte[] values = new byte[packet.nextInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (byte) packet.nextInt();
        }
        return values;
    }
}
