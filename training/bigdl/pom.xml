<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eegsweep</groupId>
    <artifactId>eegsweep-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>eegsweep-bigdl</artifactId>
  <description>The default engine: a graph as a BigDL model, on one core.</description>

  <dependencies>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-training</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-simd</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-bigdl-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.12</artifactId>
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
