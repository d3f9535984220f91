package org.eegsweep.torch;

import java.util.List;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.pytorch.Device;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.training.engine.SignalList;

/**
 * The device that holds a model's tensors. Each tensor is created on the named device, never on a
 * current device, so the tasks of one executor can use different GPUs.
 *
 * @param name the device's name in libtorch
 * @param keptBytes the maximum bytes of a cell's training data to cache on the device
 */
record TorchDevice(String name, long keptBytes) {
  /** The CPU's cache is small, since the executor already holds all the data in host memory. */
  static final TorchDevice CPU = new TorchDevice("cpu", 64L << 20);

  static TorchDevice gpu(int ordinal) {
    return new TorchDevice("cuda:" + ordinal, 4L << 30);
  }

  Tensor put(float[] values) {
    return put(List.of(values)).squeeze(0);
  }

  /** Copies the rows to the device as {@code [rows, values]}, in one transfer. */
  Tensor put(List<float[]> rows) {
    SignalList signals = SignalList.of(rows);
    float[] values = new float[signals.length(0)];
    Tensor host = torch.empty(rows.size(), values.length);
    FloatPointer memory = host.data_ptr_float();
    for (int row = 0; row < rows.size(); row++) {
      signals.read(row, 0, values, 0, values.length);
      memory.position((long) row * values.length).put(values);
    }
    return host.to(new Device(name), ScalarType.Float);
  }

  Tensor put(int[] indices) {
    Tensor host = torch.empty(indices.length).to(ScalarType.Int);
    host.data_ptr_int().put(indices);
    return host.to(new Device(name), ScalarType.Long);
  }

  /** Waits for the device, and copies a tensor to the heap. */
  static float[] read(Tensor tensor) {
    Tensor host = tensor.detach().cpu().contiguous();
    float[] values = new float[Math.toIntExact(host.numel())];
    host.data_ptr_float().get(values);
    return values;
  }
}
