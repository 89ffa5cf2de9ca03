package org.openlines.launcher.tools;

import org.openlines.launcher.Installation;
import org.openlines.launcher.settings.EnvOption;
import org.openlines.launcher.studio.ProgressBar;
import org.openlines.models.ModelStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** For a computer that will be offline later, and for building images. */
@Command(name = "models", description = "Fetch the speech models, and start nothing.")
public final class ModelsCommand implements Runnable {
    @Mixin
    EnvOption env = new EnvOption();

    @Override
    public void run() {
        ModelStore models = new ModelStore(env.load(Installation.find()), new ProgressBar());
        models.fetchAll();
        System.out.println("The speech models are in " + models.dir());
    }
}
