<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.openlines</groupId>
    <artifactId>open-lines</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>tts-service</artifactId>
  <description>Text in, audio out.</description>

  <dependencies>
    <dependency>
      <groupId>org.openlines</groupId>
      <artifactId>service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openlines</groupId>
      <artifactId>audio</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openlines</groupId>
      <artifactId>models</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.givimad</groupId>
      <artifactId>piper-jni</artifactId>
      <version>1.2.0-c0670df</version>
    </dependency>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>77.1</version>
    </dependency>
    <dependency>
      <groupId>org.openlines</groupId>
      <artifactId>testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
