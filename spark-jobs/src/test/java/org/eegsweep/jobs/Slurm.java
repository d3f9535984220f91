package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;

/**
 * A real SLURM with two nodes of one core, d1 and d2, on loopback. It runs as whoever runs the
 * tests.
 */
final class Slurm implements AutoCloseable {
  private static final String CONF =
      """
   ClusterName=eegsweep
   SlurmctldHost=HOST(127.0.0.1)
   SlurmctldPort=%s
   SlurmUser=USER
   SlurmdUser=USER
   CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
   AuthInfo=socket=DIR/munge.sock
   StateSaveLocation=DIR
   SlurmdSpoolDir=DIR/%%n
   SlurmctldPidFile=DIR/controller.pid
   SlurmdPidFile=DIR/%%n.pid
   ProctrackType=proctrack/linuxproc
   SelectType=select/cons_tres
   SelectTypeParameters=CR_Core_Memory
   SchedulerParameters=sched_interval=1,batch_sched_delay=0
   SlurmdParameters=config_overrides
   NodeName=d1 NodeHostname=HOST NodeAddr=127.0.0.1 Port=%s CPUs=1 RealMemory=4000
   NodeName=d2 NodeHostname=HOST NodeAddr=127.0.0.1 Port=%s CPUs=1 RealMemory=4000
   PartitionName=all Nodes=ALL Default=YES
   """;

  private final Launcher launcher;
  private final Path conf;
  private final Path scratch;
  private final List<Launcher.Running> daemons = new ArrayList<>();

  Slurm(Launcher launcher) throws Exception {
    Needs.that(
        Stream.of("slurmctld", "slurmd", "munged")
            .allMatch(name -> Files.exists(Path.of("/usr/sbin", name))),
        "SLURM is not installed");
    this.launcher = launcher;
    Path folder = Files.createDirectory(launcher.folder().resolve("slurm"));
    scratch = Files.createDirectory(launcher.folder().resolve("scratch"));
    conf =
        Files.writeString(
            folder.resolve("slurm.conf"),
            CONF.formatted(Launcher.freePort(), Launcher.freePort(), Launcher.freePort())
                .replace("HOST", launcher.output("hostname", "-s").strip())
                .replace("USER", System.getProperty("user.name"))
                .replace("DIR", folder.toString()));
    launcher.output("/usr/sbin/mungekey", "--create", "--keyfile=" + folder + "/key");
    start(
            "/usr/sbin/munged",
            "--foreground",
            "--force",
            "--key-file=" + folder + "/key",
            "--socket=" + folder + "/munge.sock",
            "--pid-file=" + folder + "/munge.pid",
            "--seed-file=" + folder + "/seed")
        .until(() -> Files.exists(folder.resolve("munge.sock")));
    start("/usr/sbin/slurmctld", "-D");
    for (String node : List.of("d1", "d2")) {
      Files.createDirectory(folder.resolve(node));
      start("/usr/sbin/slurmd", "-D", "-N", node);
    }
    until(() -> launcher.run(command("sinfo", "-h", "-o", "%D %t")).out().strip().equals("2 idle"));
  }

  /** The nodes' own disk. */
  Path scratch() {
    return scratch;
  }

  /** Runs a command that must succeed, where it finds this cluster. */
  String run(String... command) throws Exception {
    return launcher.output(command(command)).strip();
  }

  /** As scontrol shows it, such as JobState. */
  String field(String job, String name) throws Exception {
    return Pattern.compile("\\b" + name + "=(\\S+)")
        .matcher(run("scontrol", "show", "job", job))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  /** The processes of this cluster's jobs that have all of these variables. */
  List<ProcessHandle> processes(String... variables) {
    return ProcessHandle.allProcesses()
        .filter(
            process -> {
              List<String> own = List.of(read(process, "environ").split("\0", -1));
              return own.contains("SLURM_CONF=" + conf)
                  && own.contains("SLURM_CLUSTER_NAME=eegsweep")
                  && own.containsAll(List.of(variables));
            })
        .toList();
  }

  /** A file of a process in /proc; empty if the process has ended. */
  static String read(ProcessHandle process, String name) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid(), name), StandardCharsets.ISO_8859_1);
    } catch (IOException gone) {
      return "";
    }
  }

  /** Waits while the controller lives. Asking SLURM starts a process, so this asks slowly. */
  void until(Callable<Boolean> condition) throws Exception {
    daemons
        .get(1)
        .until(
            () -> {
              Thread.sleep(200);
              return condition.call();
            });
  }

  @Override
  public void close() {
    processes().forEach(ProcessHandle::destroyForcibly);
    for (Launcher.Running daemon : daemons) {
      daemon.process().descendants().forEach(ProcessHandle::destroyForcibly);
      daemon.close();
    }
  }

  private Launcher.Running start(String... command) throws IOException {
    daemons.add(launcher.start(List.of(command(command))));
    return daemons.get(daemons.size() - 1);
  }

  private String[] command(String... words) {
    return Stream.concat(
            Stream.of("env", "SLURM_CONF=" + conf, "TMPDIR=" + scratch), Stream.of(words))
        .toArray(String[]::new);
  }
}
