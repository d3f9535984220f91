package org.eegsweep.torch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.SignalList;
import org.eegsweep.zoo.graph.Signature;

/**
 * Copies examples to the device, and caches there those that will be used again, up to a size
 * limit.
 */
final class DeviceSignals {
  private final Signature signature;
  private final TorchDevice place;
  private final TensorScope life;
  private final long capacity;
  private final Map<Integer, Tensor> kept = new HashMap<>();

  DeviceSignals(Signature signature, TorchDevice place, TensorScope life) {
    this.signature = signature;
    this.place = place;
    this.life = life;
    this.capacity = place.keptBytes() / Float.BYTES / signature.size();
  }

  /** Returns the batch as {@code [examples, values]}, using the cache. */
  Tensor of(Batch batch) {
    int[] ids = batch.ids();
    int[] missing = IntStream.range(0, ids.length).filter(i -> !kept.containsKey(ids[i])).toArray();
    Tensor[] rows = IntStream.of(ids).mapToObj(kept::get).toArray(Tensor[]::new);
    if (missing.length > 0) {
      Tensor sent = send(SignalList.of(batch.signals()).select(missing));
      for (int i = 0; i < missing.length; i++) {
        Tensor row = sent.select(0, i);
        rows[missing[i]] = row;
        int id = ids[missing[i]];
        if (id != Batch.FRESH && kept.size() < capacity) {
          // Cache a copy, since a view would keep the whole transferred tensor alive.
          kept.computeIfAbsent(id, unused -> life.keep(row.clone()));
        }
      }
      if (missing.length == ids.length) {
        return sent;
      }
    }
    return torch.stack(new TensorVector(rows));
  }

  /** Copies examples to the device as {@code [examples, values]}, without caching them. */
  Tensor send(List<float[]> examples) {
    SignalList.of(examples).requireFit(signature);
    return place.put(examples);
  }
}
