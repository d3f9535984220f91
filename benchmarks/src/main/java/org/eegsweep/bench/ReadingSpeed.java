package org.eegsweep.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.signal.FirFilter;

/**
 * Times reading and filtering whole files. The arguments are the number of passes, the two band
 * edges in Hz and the files. Prints the seconds of the fastest pass, and the mean square of the
 * result in µV².
 */
public final class ReadingSpeed {
  private ReadingSpeed() {}

  public static void main(String[] args) {
    Configuration conf = new Configuration();
    List<String> files = List.of(args).subList(3, args.length);
    double best = Double.POSITIVE_INFINITY;
    double power = 0;
    for (int pass = 0; pass < Integer.parseInt(args[0]); pass++) {
      long nanos = 0;
      power = 0;
      for (String file : files) {
        long start = System.nanoTime();
        float[][] signals =
            filtered(
                DataFile.of(file, conf), Double.parseDouble(args[1]), Double.parseDouble(args[2]));
        nanos += System.nanoTime() - start;
        power += meanSquare(signals) / files.size();
      }
      best = Math.min(best, nanos / 1e9);
    }
    System.out.println(best + " " + power);
  }

  private static float[][] filtered(DataFile file, double low, double high) {
    Recording recording = Formats.open(file, ReadOptions.NONE);
    List<Header.Channel> channels = recording.header().channels();
    int[] chosen =
        IntStream.range(0, channels.size()).filter(c -> !channels.get(c).trigger()).toArray();
    FirFilter fir = FirFilter.design(low, high, channels.get(chosen[0]).rate()).orElseThrow();
    float[][] signals = recording.read(chosen);
    for (float[] signal : signals) {
      fir.apply(signal, 0, signal.length);
    }
    return signals;
  }

  private static double meanSquare(float[][] signals) {
    double mean = 0;
    for (float[] signal : signals) {
      for (double value : signal) {
        mean += value * value / signal.length / signals.length;
      }
    }
    return mean;
  }
}
