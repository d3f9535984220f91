<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eegsweep</groupId>
    <artifactId>eegsweep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>eegsweep-model-zoo</artifactId>
  <description>Networks as graphs of operations, and their exact rewrites.</description>

  <dependencies>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
