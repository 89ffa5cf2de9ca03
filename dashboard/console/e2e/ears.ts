import type { Page } from "@playwright/test";

declare global {
  interface Window {
    headphones?: AnalyserNode;
  }
}

/** Taps whatever the page plays, from its next load on. */
export async function tapHeadphones(page: Page): Promise<void> {
  await page.addInitScript(() => {
    AudioWorkletNode.prototype.connect = function (this: AudioNode, target: AudioNode) {
      window.headphones = new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
      for (const node of [window.headphones, target])
        Reflect.apply(Reflect.get(AudioNode.prototype, "connect"), this, [node]);
      return target;
    } as AudioNode["connect"];
  });
}

/** The level of one pitch in the headphones, in the analyser's decibels. */
export function levelAt(page: Page, hertz: number): Promise<number> {
  return page.evaluate((pitch) => {
    const analyser = window.headphones;
    if (!analyser) return -200;
    const bins = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(bins);
    const bin = Math.round((pitch * analyser.fftSize) / analyser.context.sampleRate);
    return Math.max(-200, ...bins.slice(bin - 2, bin + 3));
  }, hertz);
}
