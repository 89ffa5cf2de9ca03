import { FRAME_SAMPLES, Playout } from "./playout";

/** Cuts the microphone into frames and plays the return, both through a port that leads to the socket's worker. */
class HeadsetProcessor extends AudioWorkletProcessor {
  private readonly playout = new Playout();
  private readonly frame = new Int16Array(FRAME_SAMPLES);
  private filled = 0;
  private wire?: MessagePort;

  constructor() {
    super();
    this.port.onmessage = ({ ports: [wire] }) => {
      this.wire = wire;
      if (wire) wire.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => this.playout.push(new Int16Array(data));
    };
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const microphone = inputs[0]?.[0];
    const headphones = outputs[0]?.[0];
    if (!headphones) return true;
    for (let i = 0; i < headphones.length; i++) {
      this.frame[this.filled++] = Math.max(-1, Math.min(1, microphone?.[i] ?? 0)) * 32767;
      if (this.filled === FRAME_SAMPLES) {
        this.wire?.postMessage(this.frame);
        this.filled = 0;
      }
    }
    this.playout.pull(headphones);
    return true;
  }
}

registerProcessor("headset", HeadsetProcessor);
