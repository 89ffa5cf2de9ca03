// The globals of an AudioWorklet, for which TypeScript has no library. The gateway's call-in page uses them too.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;
declare const sampleRate: number;
