<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.vkimgfuzz</groupId>
    <artifactId>vkimgfuzz-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vkimgfuzz-corpus</artifactId>
  <description>Case files, profiles, findings, baselines and the regression corpus</description>

  <dependencies>
    <dependency>
      <groupId>dev.vkimgfuzz</groupId>
      <artifactId>vkimgfuzz-oracles</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>io.soabase.record-builder</groupId>
      <artifactId>record-builder-core</artifactId>
      <version>${record-builder.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>${jazzer.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>.</directory>
        <targetPath>dev/vkimgfuzz/corpus/internal/store</targetPath>
        <includes>
          <include>baselines/swiftshader.*</include>
          <include>baselines/layer.faults.json</include>
          <include>cases/findings/*.json</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
