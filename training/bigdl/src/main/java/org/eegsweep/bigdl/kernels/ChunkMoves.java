package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.Arrays;
import java.util.List;

/** Moves some channels of a chunk of a tensor's examples onto a {@link ConvLayout}, and back. */
sealed interface ChunkMoves {
  /**
   * Prepares the moves of so many channels.
   *
   * @param size the distance between the tensor's examples
   * @param pitch the distance between the channels' lines
   * @param offsets where each value of a channel lies in its lines
   */
  static ChunkMoves of(ConvLayout layout, int size, int channels, int pitch, int[] offsets) {
    return layout.interleaves()
        ? new Interleaved(size, channels, pitch, offsets)
        : new EndToEnd(size, layout.grid().pitch(), runs(channels, pitch, offsets, 1));
  }

  void pack(int examples, float[] tensor, int at, float[] lines, int linesAt);

  void unpack(int examples, float[] lines, float[] tensor, int at);

  private static RunLayout runs(int channels, int pitch, int[] offsets, int width) {
    return RunLayout.of(
        RunLayout.places(
            List.of(SimdRoutines.rows(channels, pitch), offsets, SimdRoutines.rows(width, 1))));
  }

  /** Copies one example at a time. */
  record EndToEnd(int size, int pitch, RunLayout runs, boolean ascends) implements ChunkMoves {
    EndToEnd(int size, int pitch, RunLayout runs) {
      this(size, pitch, runs, runs.ascends());
    }

    @Override
    public void pack(int examples, float[] tensor, int at, float[] lines, int linesAt) {
      for (int e = 0; e < examples; e++) {
        if (ascends) {
          runs.spread(tensor, at + e * size, lines, linesAt + e * pitch);
        } else {
          runs.scatter(tensor, at + e * size, lines, linesAt + e * pitch);
        }
      }
    }

    @Override
    public void unpack(int examples, float[] lines, float[] tensor, int at) {
      for (int e = 0; e < examples; e++) {
        runs.gather(lines, e * pitch, tensor, at + e * size);
      }
    }
  }

  /** Transposes a few channels at a time, through a bundle without gaps. */
  final class Interleaved implements ChunkMoves {
    private final int size;
    private final int pieces;
    private final int pieceValues;
    private final int pieceLines;
    private final RunLayout runs;
    private final float[] bundle;

    private Interleaved(int size, int channels, int pitch, int[] offsets) {
      int inPiece = SimdRoutines.linesInPiece(channels, offsets.length * LANES / 2);
      this.size = size;
      this.pieces = channels / inPiece;
      this.pieceValues = inPiece * offsets.length;
      this.pieceLines = inPiece * pitch;
      this.runs = runs(inPiece, pitch, offsets, LANES);
      this.bundle = new float[(pieceValues + 2) * LANES];
    }

    @Override
    public void pack(int examples, float[] tensor, int at, float[] lines, int linesAt) {
      if (examples < LANES) {
        Arrays.fill(bundle, 0); // The spare lanes must add nothing to the weights' gradient.
      }
      for (int piece = 0; piece < pieces; piece++) {
        MOVES.transpose(
            examples, pieceValues, tensor, at + piece * pieceValues, size, bundle, 0, LANES);
        runs.scatter(bundle, 0, lines, linesAt + piece * pieceLines);
      }
    }

    @Override
    public void unpack(int examples, float[] lines, float[] tensor, int at) {
      for (int piece = 0; piece < pieces; piece++) {
        runs.gather(lines, piece * pieceLines, bundle, 0);
        MOVES.transpose(
            pieceValues, examples, bundle, 0, LANES, tensor, at + piece * pieceValues, size);
      }
    }
  }
}
