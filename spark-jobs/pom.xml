<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eegsweep</groupId>
    <artifactId>eegsweep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>eegsweep-spark-jobs</artifactId>
  <description>Spec, plan, the jobs, the workspace, MLflow and the command line.</description>

  <dependencies>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-bigdl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-datasets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
