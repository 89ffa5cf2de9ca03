/** The microphone and the earpiece, as 16 kHz samples. */
export class Sound {
  /** @type {(frame: Int16Array<ArrayBuffer>) => void} */
  onframe = () => undefined;

  /**
   * Call it from a click, or the browser keeps the sound off.
   *
   * @returns {Promise<Sound>} rejected with words for the caller
   */
  static async open() {
    if (!isSecureContext) throw new Error("Browsers share the microphone only with an https:// address.");
    const context = new AudioContext({ latencyHint: "interactive" });
    try {
      void context.resume();
      await context.audioWorklet.addModule("/call-in/worklet.js");
      const microphone = await navigator.mediaDevices.getUserMedia({
        audio: { channelCount: 1, echoCancellation: true, noiseSuppression: true, autoGainControl: true },
      });
      return new Sound(context, microphone);
    } catch (cause) {
      void context.close();
      throw new Error(explain(cause), { cause });
    }
  }

  /**
   * @param {AudioContext} context
   * @param {MediaStream} microphone
   */
  constructor(context, microphone) {
    this.context = context;
    this.microphone = microphone;
    this.node = new AudioWorkletNode(context, "phone", { outputChannelCount: [1] });
    this.node.port.onmessage = (/** @type {MessageEvent<Int16Array<ArrayBuffer>>} */ { data }) => {
      this.onframe(data);
    };
    context.createMediaStreamSource(microphone).connect(this.node).connect(context.destination);
  }

  /** @param {ArrayBuffer} samples */
  play(samples) {
    this.node.port.postMessage(samples, [samples]);
  }

  clear() {
    this.node.port.postMessage("clear");
  }

  /** @param {boolean} muted */
  mute(muted) {
    for (const track of this.microphone.getTracks()) track.enabled = !muted;
  }

  /** A phone suspends a page's sound for another call, or behind its lock screen. */
  wake() {
    void this.context.resume();
  }

  close() {
    for (const track of this.microphone.getTracks()) track.stop();
    void this.context.close();
  }
}

/** @param {unknown} failure */
function explain(failure) {
  switch (failure instanceof Error ? failure.name : "") {
    case "NotAllowedError":
      return "The microphone is blocked. Allow it for this site in your browser's settings, then try again.";
    case "NotFoundError":
      return "No microphone was found. Plug one in, then try again.";
    case "NotReadableError":
      return "Another app is using the microphone. Close it, then try again.";
    default:
      return "This browser could not start its sound. Try a recent Chrome, Firefox or Safari.";
  }
}
