package org.openlines.sockets;

import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.quarkus.websockets.next.UserData;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Upgrades only a request that its endpoint has admitted, and hands the admission on to the connection. */
@Singleton
class AdmissionCheck implements HttpUpgradeCheck {
    static final UserData.TypedKey<SocketAdmission> ADMISSION = new UserData.TypedKey<>("openlines.admission");

    /** Admits the request that this event loop is handling. */
    static void permit(SocketAdmission admission) {
        ContextLocals.put(ADMISSION.value(), admission);
    }

    @Override
    public Uni<CheckResult> perform(HttpUpgradeContext context) {
        Optional<SocketAdmission> admission = ContextLocals.get(ADMISSION.value());
        if (admission.isEmpty()) {
            return CheckResult.rejectUpgrade(404);
        }
        context.userData().put(ADMISSION, admission.get());
        return CheckResult.permitUpgrade();
    }
}
