package org.ghostfit.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A PNG with a palette. ImageIO would load AWT's native library, which a headless cluster node may not have. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    /** Eight bits a pixel, with a palette, and the only compression, filters and interlacing that are plain. */
    private static final byte[] KIND = {8, 3, 0, 0, 0};

    private Png() {}

    static byte[] encode(int width, int height, byte[] pixels, byte[] palette) {
        // Each row begins with its filter, here none.
        byte[] rows = new byte[(width + 1) * height];
        for (int y = 0; y < height; y++) {
            System.arraycopy(pixels, y * width, rows, y * (width + 1) + 1, width);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13).putInt(width).putInt(height).put(KIND).array());
        chunk(png, "PLTE", palette);
        chunk(png, "IDAT", deflated(rows));
        chunk(png, "IEND", new byte[0]);
        return png.toByteArray();
    }

    private static byte[] deflated(byte[] bytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(bytes);
        deflater.finish();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        while (!deflater.finished()) {
            out.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), Integer.BYTES, data.length + Integer.BYTES);
        png.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
