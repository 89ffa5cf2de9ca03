import { defineConfig } from "vitest/config";

// Names without hashes: the dashboard serves them uncached, and an old build leaves nothing behind in its jar.
const output = { entryFileNames: "assets/[name].js", assetFileNames: "assets/[name][extname]" };

// For ./openlines dev console. The Host header is kept, so the dashboard takes Vite's pages for its own.
const studio = { target: process.env.OPENLINES_URL_DASHBOARD ?? "http://127.0.0.1:8000", ws: true };

export default defineConfig({
  build: { rollupOptions: { output }, assetsInlineLimit: 0, reportCompressedSize: false },
  worker: { rollupOptions: { output } },
  server: { proxy: { "^/(api/|sign-in|health)": studio } },
  test: { include: ["src/**/*.test.ts"], pool: "threads", isolate: false },
});
