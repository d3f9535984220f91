# From the root of the checkout: docker build -f docker/Dockerfile --target cpu|cuda|mlflow .

FROM maven:3.9.9-eclipse-temurin-17 AS build
SHELL ["/bin/bash", "-o", "pipefail", "-c"]
# The distribution drops old versions of its packages, so a pin would break the build.
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install -y --no-install-recommends python3 python3-pip python3-venv \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -DskipTests -pl spark-jobs -am package \
  && cp -r "$(python3 bin/lib/install.py spark)"/lib/python*/site-packages/pyspark /opt/spark \
  && cp "$(python3 bin/lib/install.py s3a)"/*.jar /opt/spark/jars/

FROM build AS build-cuda
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install -y --no-install-recommends binutils \
  && mvn -B -q -Dquick -DskipTests -Pcuda -pl training/torch -am package \
  && python3 bin/lib/cuda_libraries.py fetch /cuda \
  && python3 bin/lib/cuda_libraries.py check training/torch/target/eegsweep-torch-cuda.jar /cuda \
  && rm -rf /var/lib/apt/lists/*

FROM python:3.12-slim AS mlflow
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install -y --no-install-recommends libnss-wrapper \
  && rm -rf /var/lib/apt/lists/*
COPY conf/tools/mlflow.txt /opt/eegsweep/
RUN pip install --no-cache-dir -r /opt/eegsweep/mlflow.txt psycopg2-binary==2.9.13 \
  && useradd --uid 10001 --create-home eegsweep \
  && install -d -o eegsweep /artifacts
COPY docker/entrypoint.sh /opt/eegsweep/
USER 10001
WORKDIR /home/eegsweep
ENTRYPOINT ["/opt/eegsweep/entrypoint.sh"]
CMD ["mlflow"]

# Spark and the jar, with no Python. A JDK, since it surely has the Vector API's module.
FROM eclipse-temurin:17-jdk-noble AS cpu
# hadolint ignore=DL3008
RUN apt-get update \
  && apt-get install -y --no-install-recommends libnss-wrapper \
  && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 10001 --create-home eegsweep && install -d -o eegsweep /shared
COPY --from=build /opt/spark /opt/spark
COPY --from=build /src/spark-jobs/target/eegsweep.jar /opt/eegsweep/
COPY conf /opt/eegsweep/conf
COPY docker/entrypoint.sh /opt/eegsweep/
ENV SPARK_HOME=/opt/spark SPARK_SCALA_VERSION=2.12 SPARK_WORKER_DIR=/home/eegsweep/work
USER 10001
WORKDIR /home/eegsweep
ENTRYPOINT ["/opt/eegsweep/entrypoint.sh"]

# NVIDIA's container runtime, or Apptainer's --nv, adds the driver.
FROM cpu AS cuda
COPY --from=build-cuda /cuda /opt/cuda
COPY --from=build-cuda /src/training/torch/target/eegsweep-torch-cuda.jar /opt/eegsweep/
ENV LD_LIBRARY_PATH=/opt/cuda:/usr/local/nvidia/lib64 \
  NVIDIA_VISIBLE_DEVICES=all NVIDIA_DRIVER_CAPABILITIES=compute,utility \
  EEGSWEEP_ENGINE_JAR=/opt/eegsweep/eegsweep-torch-cuda.jar
