package org.openlines.launcher.studio;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Ports;
import org.openlines.launcher.settings.EnvOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The audio router alone, beside the host's sound device. */
@Command(name = "node", description = "Run the audio router alone, joined to a cluster elsewhere.")
public final class NodeCommand implements Callable<Integer> {
    @Mixin
    DataOption dataOption = new DataOption();

    @Mixin
    EnvOption envOption = new EnvOption();

    @Option(names = "--port", paramLabel = "N", description = "Where the cluster reaches the router (default: 8002).")
    int port = 8002;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Installation installation = Installation.find();
        Settings user = envOption.load(installation);
        Preflight.checkSettings(user);
        Map<String, String> joined = new HashMap<>(Cluster.settings(user).all());
        DataFolder data = dataOption.folder(installation);
        joined.put("OPENLINES_DATA_DIR", data.root().toString());
        joined.putIfAbsent("OPENLINES_INSTANCE", "studio");
        Settings settings = new Settings(joined);
        FileChannel lock = data.lock();
        try (lock) {
            String host = user.text("OPENLINES_NODE_HOST").orElse(Ports.LOOPBACK);
            var address = new Layout.Address(host, new Ports().claim(host, port, "router"));
            Preflight.run(installation, settings, Set.of(Service.AUDIO_ROUTER));
            Cluster.checkSignIn(settings);
            Studio studio = new Studio(installation, data, settings);
            studio.start(List.of(), Map.of(Service.AUDIO_ROUTER, address));
            System.out.println("Ready: the audio router has joined the cluster, and listens on " + address.url());
            studio.keepHouse();
        }
        return 0;
    }
}
