export const RATE = 48_000;
export const FRAME_SAMPLES = 960;

const CAPACITY = 25 * FRAME_SAMPLES;
/** Gathered before playing, and kept in hand against jitter. */
const CUSHION = 2 * FRAME_SAMPLES;
const QUIET = 0.01;

/**
 * The host's return on its way to the headphones. Depth that went unused for a second is only delay, left by a stall
 * or by clock drift: it is shed in a quiet moment, or at once where there is much of it.
 */
export class Playout {
  private readonly ring = new Float32Array(CAPACITY);
  private written = 0;
  private played = 0;
  private running = false;
  private leastDepth = Infinity;
  private watched = 0;
  private surplus = 0;

  get depth(): number {
    return this.written - this.played;
  }

  push(frame: Int16Array): void {
    for (const sample of frame) this.ring[this.written++ % CAPACITY] = sample / 32768;
    if (this.depth > CAPACITY) this.played = this.written - CUSHION;
  }

  pull(out: Float32Array): void {
    this.running = this.depth >= (this.running ? out.length : CUSHION);
    if (!this.running) {
      out.fill(0);
      this.leastDepth = this.surplus = 0;
      return;
    }
    let peak = 0;
    for (let i = 0; i < out.length; i++) {
      const sample = this.ring[this.played++ % CAPACITY] ?? 0;
      out[i] = sample;
      peak = Math.max(peak, Math.abs(sample));
    }
    this.shed(out.length, peak < QUIET);
  }

  private shed(pulled: number, quiet: boolean): void {
    this.leastDepth = Math.min(this.leastDepth, this.depth);
    this.watched += pulled;
    if (this.watched >= RATE) {
      this.surplus = Math.max(0, this.leastDepth - CUSHION);
      this.leastDepth = Infinity;
      this.watched = 0;
    }
    const wanted = this.surplus > 2 * CUSHION ? this.surplus : quiet ? Math.min(this.surplus, pulled) : 0;
    const skipped = Math.min(wanted, this.depth);
    this.played += skipped;
    this.surplus -= skipped;
  }
}
