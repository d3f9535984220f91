# A cluster on one machine. See docs/clusters.md.
name: eegsweep

x-spark: &spark
  image: eegsweep:cpu
  pull_policy: never
  init: true
  volumes:
    - shared:/shared
    - ${EEGSWEEP_SPECS:-../sweeps}:/specs:ro
    - ${EEGSWEEP_DATA:-../sweeps}:/data:ro

services:
  master:
    <<: *spark
    build: {context: .., dockerfile: docker/Dockerfile, target: cpu}
    hostname: master
    command: [master, --host, master]
    ports: ["127.0.0.1:8080:8080"]

  worker:
    <<: *spark
    command: [worker, "spark://master:7077"]
    environment:
      SPARK_WORKER_CORES: ${EEGSWEEP_WORKER_CORES:-2}
      SPARK_WORKER_MEMORY: 4g
    deploy: {replicas: 2}
    depends_on: [master]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: mlflow
      POSTGRES_PASSWORD: &password ${POSTGRES_PASSWORD:?Choose a password for the database}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, mlflow]
      interval: 2s
      retries: 30
    volumes: ["database:/var/lib/postgresql/data"]

  mlflow:
    image: eegsweep:mlflow
    build: {context: .., dockerfile: docker/Dockerfile, target: mlflow}
    init: true
    command:
      - mlflow
      - --host=0.0.0.0
      - --allowed-hosts=mlflow:5000,localhost:5000,127.0.0.1:5000
      - --backend-store-uri=postgresql+psycopg2://mlflow@postgres/mlflow
      - --artifacts-destination=/artifacts
    environment:
      PGPASSWORD: *password
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:5000/health')"]
      interval: 5s
      retries: 30
    ports: ["127.0.0.1:5000:5000"]
    volumes: ["artifacts:/artifacts"]
    depends_on:
      postgres: {condition: service_healthy}

  # docker compose run --rm --use-aliases eegsweep run /specs/demo.yaml
  eegsweep:
    <<: *spark
    profiles: [command]
    working_dir: /shared
    environment:
      MASTER: spark://master:7077
      SPARK_EXECUTOR_MEMORY: 4g
      SPARK_LOCAL_HOSTNAME: eegsweep
      MLFLOW_TRACKING_URI: http://mlflow:5000
    depends_on:
      worker: {condition: service_started}
      mlflow: {condition: service_healthy}

volumes:
  shared:
  database:
  artifacts:
