<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.openlines</groupId>
    <artifactId>open-lines</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>telephony-gateway</artifactId>
  <description>Carriers and browser callers, in and out.</description>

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
      <artifactId>sockets</artifactId>
    </dependency>
    <dependency>
      <groupId>com.twilio.sdk</groupId>
      <artifactId>twilio</artifactId>
      <version>12.0.0</version>
      <exclusions>
        <!-- For access tokens, which the gateway does not issue. -->
        <exclusion>
          <groupId>io.jsonwebtoken</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.auth0</groupId>
          <artifactId>java-jwt</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.openlines</groupId>
      <artifactId>testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openlines</groupId>
      <artifactId>service-testing</artifactId>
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
