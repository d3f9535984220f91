package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.Dependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.util.SerializableConfiguration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.DeviceLostException;
import org.slf4j.LoggerFactory;
import scala.collection.Iterator;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;

/**
 * An RDD with a partition for each task. Spark sends partitions by Java's serialiser whatever the
 * session's own is, and the answers come back as bytes, so tasks can be records under Kryo too.
 */
final class TaskRdd extends RDD<byte[]> {
  private static final int DEVICE_LOST = 86;
  private static final ClassTag<Object> ANY = ClassTag.Any();

  private record TaskPartition(int index, TaskRunner.Task<?> task) implements Partition {
    // Spark's Partition trait wants a partition's identity to be its index.
    @Override
    public int hashCode() {
      return index;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof TaskPartition partition && partition.index == index;
    }
  }

  /** Takes a partition's one answer. */
  static final class First extends AbstractFunction1<Iterator<byte[]>, byte[]>
      implements Serializable {
    @Override
    public byte[] apply(Iterator<byte[]> partition) {
      return partition.next();
    }
  }

  private final transient List<? extends TaskRunner.Task<?>> tasks;
  private final String workspace;
  private final Broadcast<SerializableConfiguration> hadoop;

  TaskRdd(
      SparkContext spark,
      List<? extends TaskRunner.Task<?>> tasks,
      String workspace,
      Broadcast<SerializableConfiguration> hadoop) {
    super(
        spark,
        JavaConverters.asScalaBuffer(List.<Dependency<?>>of()).toList(),
        ClassTag.apply(byte[].class));
    this.tasks = tasks;
    this.workspace = workspace;
    this.hadoop = hadoop;
  }

  /** Reads an answer on the driver. */
  static Object decode(byte[] answer) {
    return SparkEnv.get()
        .closureSerializer()
        .newInstance()
        .deserialize(ByteBuffer.wrap(answer), TaskRdd.class.getClassLoader(), ANY);
  }

  @Override
  public Partition[] getPartitions() {
    return IntStream.range(0, tasks.size())
        .mapToObj(i -> new TaskPartition(i, tasks.get(i)))
        .toArray(Partition[]::new);
  }

  @Override
  public Iterator<byte[]> compute(Partition partition, TaskContext context) {
    Configuration configuration = hadoop.value().value();
    try {
      Object answer =
          ((TaskPartition) partition)
              .task()
              .run(new Workspace(Location.of(workspace, configuration)), configuration);
      ByteBuffer encoded = SparkEnv.get().closureSerializer().newInstance().serialize(answer, ANY);
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      return JavaConverters.asScalaIterator(List.of(bytes).iterator());
    } catch (DeviceLostException e) {
      endExecutor(e);
      throw e;
    } catch (BadInput e) {
      throw new BadInput(
          String.valueOf(e.getMessage())); // Its origin and cause may not be serialisable.
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Spark would hand the retries to this executor, where all must fail. A new one gets a working
   * GPU, and its cells go on from their checkpoints.
   */
  private static void endExecutor(DeviceLostException cause) {
    if (!SparkEnv.get().executorId().equals("driver")) {
      LoggerFactory.getLogger(TaskRdd.class)
          .error("This executor ends, since its GPU has failed", cause);
      Runtime.getRuntime().halt(DEVICE_LOST);
    }
  }
}
