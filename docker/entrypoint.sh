#!/usr/bin/env bash
# Starts one role of the image. It needs no container: only SPARK_HOME, or mlflow on the PATH.
#
#   master | worker URL | mlflow    the servers; further options are theirs
#   submit …                        spark-submit
#   driver | executor               as Spark starts them on Kubernetes
#   anything else                   a command of eegsweep
set -euo pipefail
export OMP_NUM_THREADS=1 MKL_NUM_THREADS=1

# OpenShift, and `docker run --user`, give an id that has no name and no home. Hadoop needs both.
if ! getent passwd "$(id -u)" > /dev/null; then
  HOME=$(mktemp -d)
  echo "eegsweep:x:$(id -u):$(id -g)::$HOME:/bin/bash" > "$HOME/passwd"
  export HOME LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_PASSWD=$HOME/passwd NSS_WRAPPER_GROUP=/etc/group
  export SPARK_WORKER_DIR=$HOME/work
  [[ -w . ]] || cd "$HOME"
fi

role=${1:---help}
shift $(($# > 0))
case $role in
  master)
    # Its REST port would take jobs from anybody.
    export SPARK_MASTER_OPTS="-Dspark.master.rest.enabled=false ${SPARK_MASTER_OPTS:-}"
    exec "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.master.Master "$@"
    ;;
  worker)
    exec "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.worker.Worker "$@"
    ;;
  mlflow)
    # Left alone, MLflow calls out to the network.
    export MLFLOW_DISABLE_TELEMETRY=true MLFLOW_MODEL_CATALOG_URI=
    export MLFLOW_SERVER_ENABLE_JOB_EXECUTION=false
    exec mlflow server "$@"
    ;;
  submit)
    exec "$SPARK_HOME/bin/spark-submit" "$@"
    ;;
  driver)
    exec "$SPARK_HOME/bin/spark-submit" --deploy-mode client \
      --conf "spark.driver.bindAddress=$SPARK_DRIVER_BIND_ADDRESS" "$@"
    ;;
  executor)
    options=()
    for ((i = 0; ; i++)); do
      name=SPARK_JAVA_OPT_$i
      [[ -v $name ]] || break
      options+=("${!name}")
    done
    classes="${SPARK_CONF_DIR:-$SPARK_HOME/conf}:$SPARK_HOME/jars/*"
    exec java "${options[@]}" "-Xmx$SPARK_EXECUTOR_MEMORY" \
      -cp "${SPARK_CLASSPATH:+$SPARK_CLASSPATH:}$classes${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}" \
      org.apache.spark.scheduler.cluster.k8s.KubernetesExecutorBackend \
      --driver-url "$SPARK_DRIVER_URL" --app-id "$SPARK_APPLICATION_ID" \
      --executor-id "$SPARK_EXECUTOR_ID" --cores "$SPARK_EXECUTOR_CORES" \
      --hostname "$SPARK_EXECUTOR_POD_IP" --podName "$SPARK_EXECUTOR_POD_NAME" \
      --resourceProfileId "$SPARK_RESOURCE_PROFILE_ID"
    ;;
  *)
    # spark-submit reads only the options before the jar, and some must be known before the JVM starts.
    spark=()
    own=()
    while (($#)); do
      case $1 in
        --properties-file=* | --deploy-mode=* | --master=* | --conf=*) spark+=("${1%%=*}" "${1#*=}") ;;
        --properties-file | --deploy-mode | --master | --conf) spark+=("$1" "${2?$1 needs a value}") && shift ;;
        *) own+=("$1") ;;
      esac
      shift
    done
    exec "$SPARK_HOME/bin/spark-submit" --class org.eegsweep.jobs.cli.Main \
      --conf spark.driver.defaultJavaOptions=--add-modules=jdk.incubator.vector \
      ${EEGSWEEP_ENGINE_JAR:+--jars "local://$EEGSWEEP_ENGINE_JAR"} "${spark[@]}" \
      "${EEGSWEEP_JAR:-local:///opt/eegsweep/eegsweep.jar}" "$role" "${own[@]}"
    ;;
esac
