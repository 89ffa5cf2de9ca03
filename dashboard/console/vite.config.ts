import { defineConfig } from "vitest/config";

// Names without hashes: the dashboard serves them uncached, and an old build leaves nothing behind in its jar.
const output = { entryFileNames: "assets/[name].js", assetFileNames: "assets/[name][extname]" };

export default defineConfig({
  build: { rollupOptions: { output }, assetsInlineLimit: 0, reportCompressedSize: false },
  worker: { rollupOptions: { output } },
  test: { include: ["src/**/*.test.ts"], pool: "threads", isolate: false },
});
