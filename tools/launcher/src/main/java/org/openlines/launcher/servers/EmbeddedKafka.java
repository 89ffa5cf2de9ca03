package org.openlines.launcher.servers;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Disk;
import org.openlines.launcher.process.Jvm;
import org.openlines.launcher.process.Ports;
import org.openlines.launcher.process.Program;
import org.openlines.launcher.studio.DataFolder;

/** A Kafka node in a Java process of its own, on the launcher's class path. */
public final class EmbeddedKafka {
    public static final String SETTING = "KAFKA_BOOTSTRAP_SERVERS";

    private EmbeddedKafka() {}

    public static Server create(DataFolder data, Ports ports, Settings settings) throws IOException {
        String broker = Ports.LOOPBACK + ":" + ports.pick();
        String controller = Ports.LOOPBACK + ":" + ports.pick();
        Path config = data.run().resolve("kafka.properties");
        // The folder is relative because Kafka would split a path at its commas.
        Disk.writePrivately(
                config, Disk.resource(EmbeddedKafka.class, "kafka.properties") + """
                log.dirs=kafka
                listeners=PLAINTEXT://%1$s,CONTROLLER://%2$s
                advertised.listeners=PLAINTEXT://%1$s
                controller.quorum.voters=1@%2$s
                """.formatted(broker, controller));
        List<String> command = Jvm.KAFKA.command("kafka", data.temporary("kafka"), settings);
        command.addAll(List.of("-cp", ownClassPath(), KafkaNode.class.getName(), config.toString()));
        Program program =
                new Program("kafka", command, Servers.plainEnvironment(), "TERM", () -> data.clearTemporary("kafka"));
        return new Server(program, SETTING, broker);
    }

    private static String ownClassPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
