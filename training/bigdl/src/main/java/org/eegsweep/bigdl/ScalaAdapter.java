package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import com.intel.analytics.bigdl.dllib.tensor.Storage$;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import com.intel.analytics.bigdl.dllib.tensor.Tensor$;
import com.intel.analytics.bigdl.dllib.tensor.TensorNumericMath.TensorNumeric;
import com.intel.analytics.bigdl.dllib.utils.Table;
import java.util.List;
import java.util.function.Supplier;
import scala.collection.JavaConverters;
import scala.collection.Seq;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * The adapter to BigDL's Scala types. Seen from Java, Scala's {@code Float} is {@code Object}, and
 * BigDL's indices count from 1.
 */
final class ScalaAdapter {
  static final ClassTag<Object> FLOAT = ClassTag$.MODULE$.Float();
  static final ClassTag<Activity> ACTIVITY = ClassTag$.MODULE$.apply(Activity.class);
  static final TensorNumeric<Object> NUMERIC = numeric();

  private ScalaAdapter() {}

  /** A view of {@code [rows, columns]} at the start of the array. */
  static Tensor<Object> matrix(float[] values, int rows, int columns) {
    return view(values, 0, new int[] {rows, columns}, new int[] {columns, 1});
  }

  /** A view of part of the array. */
  static Tensor<Object> vector(float[] values, int at, int size) {
    return view(values, at, new int[] {size}, new int[] {1});
  }

  /** The array behind a tensor that starts at its index 0. */
  static float[] values(Activity tensor) {
    return (float[]) tensor.toTensor(NUMERIC).storage().array();
  }

  /** Wraps tensors as a BigDL activity: a single tensor as itself, and several as a table. */
  static Activity activity(List<Tensor<Object>> tensors) {
    if (tensors.size() == 1) {
      return tensors.get(0);
    }
    return new Table(tensors.toArray());
  }

  /** The tensor of an activity at the given index, counted from 0. */
  static Activity part(Activity activity, int index) {
    return activity.isTensor() ? activity : activity.toTable().<Activity>apply(index + 1);
  }

  static <T> Seq<T> seq(List<T> items) {
    return JavaConverters.asScalaBuffer(items).toList();
  }

  private static Tensor<Object> view(float[] values, int at, int[] sizes, int[] strides) {
    return Tensor$.MODULE$.apply(
        Storage$.MODULE$.apply(values, FLOAT), at + 1, sizes, strides, FLOAT, NUMERIC);
  }

  /**
   * Loads Scala's {@code NumericFloat} by reflection, since Java cannot name an object that is
   * nested in another.
   */
  @SuppressWarnings("unchecked")
  private static TensorNumeric<Object> numeric() {
    try {
      return (TensorNumeric<Object>)
          Class.forName(TensorNumeric.class.getName() + "$NumericFloat$")
              .getField("MODULE$")
              .get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot find BigDL's arithmetic on floats", e);
    }
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  static Tensor<Object>[] array(Tensor<Object> tensor) {
    return new Tensor[] {tensor};
  }

  /**
   * Runs a pass, and rethrows a layer's own exception, such as an {@link OutOfMemoryError}. BigDL
   * wraps whatever a layer throws in a bare Throwable, which Spark treats as fatal.
   */
  static Activity unwrapped(Supplier<Activity> pass) {
    try {
      return pass.get();
    } catch (RuntimeException | Error plain) {
      throw plain;
    } catch (Throwable wrapped) {
      for (Throwable cause = wrapped; cause != null; cause = cause.getCause()) {
        if (cause instanceof Error error) {
          throw error;
        } else if (cause instanceof RuntimeException exception) {
          throw exception;
        }
      }
      throw new IllegalStateException(wrapped.getMessage(), wrapped);
    }
  }
}
