package org.openlines.launcher.tools;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.openlines.contracts.Service;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Run;
import org.openlines.launcher.settings.EnvOption;
import org.openlines.launcher.studio.Preflight;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Asks the router's own code, so the list is what the router would see. */
@Command(name = "devices", description = "List the sound devices.")
public final class DevicesCommand implements Callable<Integer> {
    @Option(names = "--tone", description = "Play a tone on each channel of the chosen device in turn.")
    boolean tone;

    @Mixin
    EnvOption env = new EnvOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Installation installation = Installation.find();
        List<String> arguments = tone ? List.of("--tone") : List.of();
        return Run.visibly(
                installation.mainOf(Service.AUDIO_ROUTER, Preflight.DEVICES_MAIN, arguments),
                env.load(installation).all());
    }
}
