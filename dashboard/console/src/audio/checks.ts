import { openHeadphones, openMicrophone, release } from "./devices";

const LISTEN_MS = 6000;
/** About -34 dBFS: speech reaches it, and a quiet room does not. */
const SPEECH_PEAK = 0.02;

const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Listens in this browser alone, so a check never goes on air. */
export async function checkMicrophone(): Promise<string> {
  const stream = await openMicrophone();
  const context = await openHeadphones();
  try {
    const analyser = new AnalyserNode(context, { fftSize: 8192 });
    context.createMediaStreamSource(stream).connect(analyser);
    const samples = new Float32Array(analyser.fftSize);
    const name = stream.getAudioTracks()[0]?.label ?? "the microphone";
    for (const until = Date.now() + LISTEN_MS; Date.now() < until; await wait(100)) {
      analyser.getFloatTimeDomainData(samples);
      if (samples.some((sample) => Math.abs(sample) > SPEECH_PEAK)) return `Heard you on ${name}.`;
    }
    throw new Error(`Nothing came from ${name}. Check that it is not muted, or choose another.`);
  } finally {
    release(stream);
    await context.close();
  }
}

export async function playTone(): Promise<void> {
  const context = await openHeadphones();
  const tone = new OscillatorNode(context, { frequency: 440 });
  tone.connect(new GainNode(context, { gain: 0.1 })).connect(context.destination);
  tone.start();
  await wait(800);
  await context.close();
}
