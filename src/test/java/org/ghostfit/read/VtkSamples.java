package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorOutputStream;
import org.ghostfit.testing.Samples;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The mesh of {@link Sample} in each of VTK's encodings. Its quadrangle is a pixel, and a polyline follows it. */
final class VtkSamples {
    private static final long[] CONNECTIVITY = {0, 1, 3, 2, 0, 1, 4, 1, 4, 2, 4, 5, 2};
    private static final float[] COSTS = {0.1f, -1, 2, 7};
    private static final int BLOCK = 20;

    private record Array(String before, String attributes, Object values) {}

    private static final List<Array> ARRAYS = List.of(
            new Array("<PointData>", "type='Float32' Name='my cost'", new float[6]),
            new Array("</PointData><CellData>", "type='Float32' Name='my cost'", COSTS),
            new Array("</CellData><Points>", "type='Float32' NumberOfComponents='3'", Sample.POINTS),
            new Array("</Points><Cells>", "type='UInt8' Name='types'", new byte[] {8, 4, 5, 7}),
            new Array("", "type='Int64' Name='connectivity'", CONNECTIVITY),
            new Array("", "type='Int32' Name='offsets'", new int[] {4, 7, 10, 13}));

    private VtkSamples() {}

    static List<byte[]> legacy() {
        List<byte[]> files = new ArrayList<>();
        Object[] counted = {"CELLS 4 17\n", new int[] {4, 0, 1, 3, 2, 3, 0, 1, 4, 3, 1, 4, 2, 3, 4, 5, 2}};
        Object[] byOffsets = {
            "CELLS 5 13\nOFFSETS vtktypeint32\n",
            new int[] {0, 4, 7, 10, 13},
            "\nCONNECTIVITY vtktypeint64\n",
            CONNECTIVITY
        };
        for (boolean binary : List.of(false, true)) {
            for (Object[] cells : List.of(counted, byOffsets)) {
                List<Object> parts = new ArrayList<>();
                parts.add("# vtk DataFile Version 5.1\n\n" + (binary ? "BINARY" : "ASCII")
                        + "\nDATASET UNSTRUCTURED_GRID\n");
                parts.addAll(List.of("FIELD f 1\nnote 1 1 string\n", binary ? new byte[] {(byte) 0xC1, 10} : "a%20b"));
                parts.addAll(List.of("\nPOINTS 6 float\n", Sample.POINTS, "\nMETADATA\nINFORMATION 0\n\n"));
                parts.addAll(List.of(cells));
                parts.addAll(List.of("\nCELL_TYPES 4\n", new int[] {8, 4, 5, 7}));
                parts.addAll(List.of("\nPOINT_DATA 6\nVECTORS my%20cost float\n", Sample.POINTS, "\nCELL_DATA 4\n"));
                parts.add(
                        cells == counted
                                ? "SCALARS my%20cost float\nLOOKUP_TABLE default\n"
                                : "FIELD f 1\nmy%20cost 1 4 float\n");
                parts.add(COSTS);
                files.add(Samples.packed(
                        ByteOrder.BIG_ENDIAN,
                        parts.stream().map(part -> binary ? part : text(part)).toArray()));
            }
        }
        return files;
    }

    static List<byte[]> xml() {
        List<byte[]> files = new ArrayList<>(List.of(xml("ascii", "", false, ByteOrder.LITTLE_ENDIAN)));
        for (String encoding : List.of("binary", "base64", "raw")) {
            files.add(xml(encoding, "", false, ByteOrder.BIG_ENDIAN));
            files.add(xml(encoding, "", true, ByteOrder.LITTLE_ENDIAN));
            files.add(xml(encoding, "ZLib", false, ByteOrder.LITTLE_ENDIAN));
            files.add(xml(encoding, "ZLib", true, ByteOrder.BIG_ENDIAN));
        }
        files.add(xml("raw", "LZ4", false, ByteOrder.LITTLE_ENDIAN));
        files.add(xml("raw", "LZMA", true, ByteOrder.LITTLE_ENDIAN));
        return files;
    }

    private static OutputStream packing(String packer, OutputStream out) throws IOException {
        return switch (packer) {
            case "LZ4" -> new BlockLZ4CompressorOutputStream(out);
            case "LZMA" -> new XZOutputStream(out, new LZMA2Options(0));
            default -> new DeflaterOutputStream(out);
        };
    }

    private static byte[] xml(String encoding, String packer, boolean wide, ByteOrder order) {
        StringBuilder text = new StringBuilder(
                        "<?xml version='1.0' encoding='UTF-8'?>\n<VTKFile type='UnstructuredGrid'")
                .append(order.equals(ByteOrder.BIG_ENDIAN) ? " byte_order='BigEndian'" : "")
                .append(wide ? " header_type='UInt64'" : "")
                .append(packer.isEmpty() ? "" : " compressor='vtk" + packer + "DataCompressor'")
                .append("><UnstructuredGrid>\n<Piece NumberOfPoints='6' NumberOfCells='4'>\n");
        ByteArrayOutputStream appended = new ByteArrayOutputStream();
        for (Array array : ARRAYS) {
            byte[] bytes = encoded(Samples.packed(order, array.values()), !encoding.equals("raw"), packer, wide, order);
            text.append(array.before()).append("<DataArray ").append(array.attributes());
            switch (encoding) {
                case "ascii" -> text.append(" format='ascii'>\n").append(text(array.values()));
                case "binary" -> text.append(" format='binary'>\n").append(new String(bytes, UTF_8));
                default -> {
                    text.append(" format='appended' offset='")
                            .append(appended.size())
                            .append("'>");
                    appended.writeBytes(bytes);
                }
            }
            text.append("\n<InformationKey><Value>9</Value></InformationKey></DataArray>\n");
        }
        text.append("</Cells></Piece></UnstructuredGrid>\n");
        if (appended.size() == 0) {
            return (text + "</VTKFile>\n").getBytes(UTF_8);
        }
        return Samples.packed(
                order,
                text + "<AppendedData encoding='" + encoding + "'>\n _",
                appended.toByteArray(),
                "\n</AppendedData></VTKFile>\n");
    }

    private static byte[] encoded(byte[] plain, boolean base64, String packer, boolean wide, ByteOrder order) {
        boolean packed = !packer.isEmpty();
        IntArrayList lengths = packed
                ? IntArrayList.of((plain.length + BLOCK - 1) / BLOCK, BLOCK, plain.length % BLOCK)
                : IntArrayList.of(plain.length);
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        for (int from = 0; packed && from < plain.length; from += BLOCK) {
            int before = blocks.size();
            try (OutputStream out = packing(packer, blocks)) {
                out.write(plain, from, Math.min(BLOCK, plain.length - from));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            lengths.add(blocks.size() - before);
        }
        Object numbers = wide ? lengths.intStream().asLongStream().toArray() : lengths.toIntArray();
        return Samples.packed(
                order,
                Stream.of(Samples.packed(order, numbers), packed ? blocks.toByteArray() : plain)
                        .map(part -> base64 ? Base64.getEncoder().encode(part) : part)
                        .toArray());
    }

    private static String text(Object part) {
        return part instanceof String words
                ? words
                : Arrays.deepToString(new Object[] {part}).replaceAll("[\\[\\],]", "");
    }
}
