// Run by the dashboard's Maven build. It installs and builds only what has changed since the last time.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

const filesIn = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];

function npmIfChanged(command, inputs, stamp) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  // Through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync(`npm ${command}`, { stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, digest);
}

npmIfChanged("ci --include=dev --ignore-scripts", ["package-lock.json"], "node_modules/.installed");
npmIfChanged(
  "run build",
  ["src", "public", "index.html", "vite.config.ts", "tsconfig.json", "package-lock.json"],
  "dist/.built",
);
