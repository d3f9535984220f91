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
      <!-- BigDL's tensors name MLlib's and Breeze's types in their signatures. -->
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.12</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.eegsweep</groupId>
      <artifactId>eegsweep-engine-suite</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <dependenciesToScan>org.eegsweep:eegsweep-engine-suite</dependenciesToScan>
          <systemPropertyVariables>
            <eegsweep.engine>bigdl</eegsweep.engine>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Again at other widths; the JVM emulates one that the processor lacks. Off with -Dtest. -->
      <id>widths</id>
      <activation>
        <property>
          <name>!test</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>128-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>--add-modules jdk.incubator.vector -Deegsweep.vector.bits=128</argLine>
                  <reportNameSuffix>128-bits</reportNameSuffix>
                  <includes>**/OperationsTest.java,**/RewritePatternsTest.java,**/SpectraTest.java,**/kernels/*Test.java</includes>
                </configuration>
              </execution>
              <execution>
                <id>512-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>--add-modules jdk.incubator.vector -Deegsweep.vector.bits=512</argLine>
                  <reportNameSuffix>512-bits</reportNameSuffix>
                  <includes>**/OperationsTest.java,**/RewritePatternsTest.java,**/SpectraTest.java,**/kernels/*Test.java</includes>
                </configuration>
              </execution>
              <execution>
                <id>no-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>-Deegsweep.vector.bits=32</argLine>
                  <reportNameSuffix>no-vectors</reportNameSuffix>
                  <includes>**/OperationsTest.java,**/RewritePatternsTest.java,**/SpectraTest.java,**/kernels/*Test.java</includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
