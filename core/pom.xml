<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eegsweep</groupId>
    <artifactId>eegsweep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>eegsweep-core</artifactId>
  <description>Settings, errors, seeds, and the text and tensor files that all modules share.</description>

  <dependencies>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>2.10</version>
    </dependency>
  </dependencies>
</project>
