package org.openlines.dashboard.status;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.openlines.contracts.Service;
import org.openlines.service.Problem;
import org.openlines.service.client.ServiceClients;
import org.openlines.service.observe.MetricsRoute;

/** Another service's metrics, for where Prometheus cannot reach it: under the launcher, and on a studio node. */
@Singleton
class MetricsRelay {
    private final ServiceClients clients;

    MetricsRelay(ServiceClients clients) {
        this.clients = clients;
    }

    void install(@Observes Router router, MetricsRoute metrics) {
        metrics.serve(router, MetricsRoute.PATH + "/:service", this::fetch);
    }

    private Future<Buffer> fetch(RoutingContext request) {
        for (Service service : Service.values()) {
            if (service.folder().equals(request.pathParam("service"))) {
                return Future.fromCompletionStage(
                                clients.management(service).metrics(),
                                request.vertx().getOrCreateContext())
                        .map(Buffer::buffer)
                        .recover(failure ->
                                Future.failedFuture(Problem.unavailable(service.folder() + " does not answer.")));
            }
        }
        String services = Arrays.stream(Service.values()).map(Service::folder).collect(Collectors.joining(", "));
        return Future.failedFuture(Problem.notFound("There is no such service. There are: " + services + "."));
    }
}
