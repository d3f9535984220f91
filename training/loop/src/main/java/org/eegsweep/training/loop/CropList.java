package org.eegsweep.training.loop;

import java.util.List;
import org.eegsweep.training.engine.SignalList;

/** Crops of longer trials, which are cut as they are read. */
final class CropList extends SignalList {
  /** A crop: the index of its trial, and its first sample there. */
  record Crop(int trial, int start) {}

  private final SignalList trials;
  private final int electrodes;
  private final int samples;
  private final List<Crop> crops;

  private CropList(SignalList trials, int electrodes, int samples, List<Crop> crops) {
    this.trials = trials;
    this.electrodes = electrodes;
    this.samples = samples;
    this.crops = crops;
  }

  /** The crops as examples, each with its trial's label. */
  static Examples of(Examples trials, int electrodes, int samples, List<Crop> crops) {
    return new Examples(
        new CropList(SignalList.of(trials.signals()), electrodes, samples, crops),
        crops.stream().mapToInt(crop -> trials.labels()[crop.trial()]).toArray());
  }

  /** The index of each crop's trial. */
  List<Integer> trials() {
    return crops.stream().map(Crop::trial).toList();
  }

  @Override
  public int size() {
    return crops.size();
  }

  @Override
  public int length(int example) {
    return electrodes * samples;
  }

  @Override
  public void read(int example, int from, float[] into, int at, int count) {
    Crop crop = crops.get(example);
    int stride = trials.length(crop.trial()) / electrodes;
    int done = 0;
    while (done < count) {
      int electrode = (from + done) / samples;
      int sample = (from + done) % samples;
      int run = Math.min(samples - sample, count - done);
      trials.read(crop.trial(), electrode * stride + crop.start() + sample, into, at + done, run);
      done += run;
    }
  }
}
