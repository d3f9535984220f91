<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eegsweep</groupId>
    <artifactId>eegsweep-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>eegsweep-simd</artifactId>
  <description>Arithmetic on float arrays, on the Vector API and without it.</description>

  <properties>
    <!-- The release option hides a class that the Vector API extends. -->
    <maven.compiler.release/>
    <!-- The plugin cannot make those classes without a release. -->
    <maven.compiler.createMissingPackageInfoClass>false</maven.compiler.createMissingPackageInfoClass>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- javac cannot be told to drop its incubator notice. LintTest fails on any other warning. -->
    <maven.compiler.failOnWarning>false</maven.compiler.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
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
                  <excludes>**/LintTest.java,**/BoxingTest.java</excludes>
                </configuration>
              </execution>
              <execution>
                <id>256-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>--add-modules jdk.incubator.vector -Deegsweep.vector.bits=256</argLine>
                  <reportNameSuffix>256-bits</reportNameSuffix>
                  <excludes>**/LintTest.java,**/BoxingTest.java</excludes>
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
                  <excludes>**/LintTest.java,**/BoxingTest.java</excludes>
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
                  <excludes>**/LintTest.java,**/BoxingTest.java</excludes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
