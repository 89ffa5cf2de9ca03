// Runs on the browser's audio thread. The device keeps its own rate, since not every browser lets a page choose one.

const WIRE_RATE = 16000;
const FRAME = 320;
const HALF_TAPS = 16;
const PHASES = 64;

/** A windowed-sinc resampler for one stream, at any ratio. */
class Resampler {
  /**
   * @param {number} from
   * @param {number} to
   */
  constructor(from, to) {
    const band = 0.9 * Math.min(1, to / from);
    const half = Math.ceil(HALF_TAPS * Math.max(1, from / to));
    this.step = from / to;
    this.phase = 0;
    this.history = new Float32Array(2 * half);
    this.filters = Array.from({ length: PHASES }, (_, phase) =>
      this.history.map((__, k) => {
        const t = half - 1 - k + phase / PHASES;
        const x = Math.PI * band * t;
        const window = 0.42 + 0.5 * Math.cos((Math.PI * t) / half) + 0.08 * Math.cos((2 * Math.PI * t) / half);
        return band * window * (x === 0 ? 1 : Math.sin(x) / x);
      }),
    );
  }

  /**
   * @param {number} sample
   * @param {(sample: number) => void} emit
   */
  push(sample, emit) {
    const { history } = this;
    history.copyWithin(0, 1);
    history[history.length - 1] = sample;
    for (; this.phase < 1; this.phase += this.step) {
      const filter = this.filters[Math.floor(this.phase * PHASES)] ?? history;
      let sum = 0;
      for (let k = 0; k < history.length; k++) sum += (filter[k] ?? 0) * (history[k] ?? 0);
      emit(sum);
    }
    this.phase -= 1;
  }
}

/** What waits to be played. It starts with a small cushion, and sheds what it never needed. */
class Playback {
  ring = new Float32Array(2 * sampleRate);
  cushion = Math.round(0.04 * sampleRate);
  head = 0;
  size = 0;
  playing = false;
  least = Infinity;
  played = 0;

  /** @param {number} sample */
  add = (sample) => {
    if (this.size === this.ring.length) this.skip(1);
    this.ring[(this.head + this.size++) % this.ring.length] = sample;
  };

  /** @param {number} count */
  skip(count) {
    this.head = (this.head + count) % this.ring.length;
    this.size -= count;
  }

  /** @param {Float32Array} out */
  fill(out) {
    this.playing = this.size >= (this.playing ? 1 : this.cushion);
    const count = this.playing ? Math.min(out.length, this.size) : 0;
    for (let i = 0; i < count; i++) out[i] = this.ring[(this.head + i) % this.ring.length] ?? 0;
    this.skip(count);
    this.least = Math.min(this.least, this.size);
    this.played += out.length;
    if (this.played >= 2 * sampleRate) {
      // The gateway itself sends hold music 0.1 s ahead, which is no backlog.
      if (this.least > 0.2 * sampleRate) this.skip(this.least - 2 * this.cushion);
      this.least = Infinity;
      this.played = 0;
    }
  }
}

/** Posts the microphone as 20 ms frames. Takes audio as an ArrayBuffer, and any other message as "clear". */
class Phone extends AudioWorkletProcessor {
  down = new Resampler(sampleRate, WIRE_RATE);
  up = new Resampler(WIRE_RATE, sampleRate);
  playback = new Playback();
  frame = new Int16Array(FRAME);
  filled = 0;

  constructor() {
    super();
    this.port.onmessage = (/** @type {MessageEvent<unknown>} */ { data }) => {
      if (data instanceof ArrayBuffer) {
        for (const sample of new Int16Array(data)) this.up.push(sample / 32768, this.playback.add);
      } else {
        this.playback.skip(this.playback.size);
      }
    };
  }

  /** @param {number} sample */
  capture = (sample) => {
    this.frame[this.filled++] = Math.round(32767 * Math.max(-1, Math.min(1, sample)));
    if (this.filled === FRAME) {
      this.port.postMessage(this.frame);
      this.filled = 0;
    }
  };

  /**
   * @param {Float32Array[][]} inputs
   * @param {Float32Array[][]} outputs
   */
  process(inputs, outputs) {
    const out = outputs[0]?.[0];
    if (out) {
      // A microphone that has gone counts as silence, so that the gateway still hears from the page.
      const microphone = inputs[0]?.[0];
      for (let i = 0; i < out.length; i++) this.down.push(microphone?.[i] ?? 0, this.capture);
      this.playback.fill(out);
    }
    return true;
  }
}

registerProcessor("phone", Phone);
