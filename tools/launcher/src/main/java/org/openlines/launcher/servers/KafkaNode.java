package org.openlines.launcher.servers;

import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.slf4j.LoggerFactory;

/** The main class of the Kafka process: formats its folder the first time, then serves. */
public final class KafkaNode {
    private KafkaNode() {}

    /** @param args the path of Kafka's settings */
    public static void main(String[] args) throws Exception {
        // A server that failed to start still has threads that would keep the process alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            LoggerFactory.getLogger(KafkaNode.class).error("Kafka cannot start", failure);
            Runtime.getRuntime().halt(1);
        });
        Properties settings = new Properties();
        try (Reader in = Files.newBufferedReader(Path.of(args[0]))) {
            settings.load(in);
        }
        String folder =
                Path.of(settings.getProperty("log.dirs")).toAbsolutePath().toString();
        if (!Files.exists(Path.of(folder, "meta.properties"))) {
            format(folder);
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        System.out.println("Kafka is serving on " + settings.getProperty("advertised.listeners"));
        server.awaitShutdown();
    }

    private static void format(String folder) throws Exception {
        new Formatter()
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setMetadataLogDirectory(folder)
                .addDirectory(folder)
                .run();
    }
}
