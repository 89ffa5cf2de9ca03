package org.openlines.bench.faults;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.carrier.Balancer;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.simulator.studio.Processes;
import org.openlines.simulator.studio.Stage;
import picocli.CommandLine.Command;

/** Sets up two of each service but the router, behind a balancer, for the {@link ReplicaDrill}. Linux only. */
@Command(name = "replicas", description = "Runs a show on two of each service, and takes one of each away.")
public final class ReplicasBench implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        Report report = new Report();
        Map<String, String> wanted = Map.of(
                "OPENLINES_PARTITIONS", Integer.toString(ReplicaDrill.PARTITIONS),
                "OPENLINES_DRAIN_SECONDS", Long.toString(ReplicaDrill.DRAIN.toSeconds()));
        try (BenchStudio studio = new StudioOption().open(wanted);
                KeptLogs firstLogs = new KeptLogs(studio.dataDir(), "replicas-first")) {
            Processes first = new Processes(studio.api());
            Map<String, String> settings = new Proc(first.pid("dashboard")).settings();
            try (SecondReplicas second =
                            new SecondReplicas(settings, firstLogs.dataDir().resolveSibling("second"));
                    KeptLogs secondLogs = new KeptLogs(second.dataDir(), "replicas-second");
                    Balancer balancer = new Balancer(List.of(gateway(studio.api()), gateway(second.api())));
                    Carrier carrier = new Carrier(
                            studio.carrier().account(),
                            balancer.url(),
                            URI.create(Objects.requireNonNull(settings.get("OPENLINES_PUBLIC_URL"))));
                    Events events = Events.open(second.api());
                    Admin kafka = Admin.create(Map.of(
                            "bootstrap.servers", Objects.requireNonNull(settings.get("KAFKA_BOOTSTRAP_SERVERS"))))) {
                System.out.println("The second replicas run in " + secondLogs.dataDir());
                new ReplicaDrill(new Stage(carrier, second.api(), events), studio::newNumber, balancer, report)
                        .run(first, kafka);
            }
        }
        return report.exitCode();
    }

    private static URI gateway(Api dashboard) {
        return URI.create("http://127.0.0.1:" + (dashboard.url().getPort() + 1));
    }
}
