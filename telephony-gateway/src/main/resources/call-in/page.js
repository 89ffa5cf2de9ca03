import { Call } from "./call.js";
import { Sound } from "./sound.js";

const NAME = "open-lines-name";
const CAPTION_MS = 15000;

/** About -30 dBFS: a voice, and not the room. */
const HEARD_PEAK = 1000;

/** @type {Record<string, [status: string, advice: string]>} */
const STANDINGS = {
  ringing: ["Connecting…", ""],
  holding: ["You are in line", "Keep this page open. The light turns red when you are on the air."],
  screening: ["Tell us about your call", "You are not on the air yet."],
  talkback: ["The studio is talking to you", "This is private: you are not on the air."],
  on_air: ["You are on the air", "Listen here, not on the radio, and go ahead."],
  with_agent: ["You are through", "Go ahead and speak."],
  voicemail: ["Leave a message", "Hang up when you have finished."],
};

/** @type {[status: string, advice: string]} */
const MUTED = ["The studio has muted you", "You can hear the show, but nobody can hear you. Please stay on the line."];

/** @type {Sound | undefined} */
let sound;
/** @type {Call | undefined} */
let call;
/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let wakeLock;
let captionTimer = 0;

/** @param {string} id */
function element(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

const nameField = /** @type {HTMLInputElement} */ (element("name"));

/**
 * Leaves the same words alone, or a screen reader would say them again.
 *
 * @param {string} id
 * @param {string} text
 */
function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
  element(id).hidden = text === "";
}

/** @param {"setup" | "call" | "ended"} screen */
function show(screen) {
  for (const id of ["setup", "call", "ended"]) element(id).hidden = id !== screen;
}

/**
 * @param {[string, string] | undefined} standing
 * @param {boolean} onAir
 * @param {number} [place]
 */
function stand([status, advice] = ["You are through", ""], onAir, place) {
  write("lamp", onAir ? "On air" : "Off air");
  element("lamp").classList.toggle("lit", onAir);
  write("place", place === undefined ? "" : `#${String(place)}`);
  write("status", place === 1 ? "You are next" : status);
  write("advice", advice);
  document.title = onAir ? "● On air" : "Call the studio";
}

/** @param {Int16Array<ArrayBuffer>} frame */
function heard(frame) {
  call?.speak(frame);
  const peak = frame.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1);
  document.body.style.setProperty("--level", String(Math.max(0, 1 + Math.log10(peak / 32768) / 2.5)));
  if (peak > HEARD_PEAK) write("check-result", "✓ We can hear you");
}

/**
 * Keeps both buttons off while the browser asks for the microphone.
 *
 * @returns {Promise<boolean>}
 */
async function openSound() {
  const buttons = element("setup").querySelectorAll("button");
  buttons.forEach((button) => (button.disabled = true));
  write("problem", "");
  try {
    sound ??= await Sound.open();
    sound.onframe = heard;
    write("check-result", "Say a few words…");
    return true;
  } catch (failure) {
    write("problem", failure instanceof Error ? failure.message : String(failure));
    return false;
  } finally {
    buttons.forEach((button) => (button.disabled = false));
  }
}

/** A phone that locks its screen takes the microphone away. */
function keepAwake() {
  if ("wakeLock" in navigator) wakeLock = navigator.wakeLock.request("screen").catch(() => undefined);
}

async function dial() {
  if (!(await openSound())) return;
  localStorage.setItem(NAME, nameField.value);
  stand(STANDINGS.ringing, false);
  show("call");
  keepAwake();
  call = new Call(
    { name: nameField.value, invitation: new URLSearchParams(location.search).get("invitation") },
    {
      line: ({ state, on_air, muted = false, place }) => {
        const heardOnAir = on_air && !muted;
        const wasOnAir = element("lamp").classList.contains("lit");
        if (heardOnAir !== wasOnAir) write("caption", "");
        stand(muted ? MUTED : STANDINGS[state], heardOnAir, state === "holding" ? place : undefined);
      },
      caption: ({ text, spoken }) => {
        write("caption", text);
        clearTimeout(captionTimer);
        captionTimer = window.setTimeout(write, CAPTION_MS, "caption", "");
        if (!spoken && "speechSynthesis" in window) speechSynthesis.speak(new SpeechSynthesisUtterance(text));
      },
      audio: (samples) => sound?.play(samples),
      clear: () => sound?.clear(),
      reconnecting: () => {
        stand(["Reconnecting…", "Stay on this page: your place is kept."], false);
      },
      ended,
    },
  );
}

/** @param {string} message */
function ended(message) {
  sound?.close();
  sound = call = undefined;
  void wakeLock?.then((lock) => lock?.release());
  stand(undefined, false);
  write("farewell", message);
  show("ended");
  element("farewell").focus();
}

/**
 * @param {string} id
 * @param {(pressed: boolean) => void} changed
 */
function toggle(id, changed) {
  element(id).onclick = () => {
    const pressed = element(id).getAttribute("aria-pressed") !== "true";
    element(id).setAttribute("aria-pressed", String(pressed));
    changed(pressed);
  };
}

for (const digit of "123456789*0#") {
  const key = document.createElement("button");
  key.textContent = digit;
  key.onclick = () => call?.press(digit);
  element("keypad").append(key);
}
toggle("keys", (pressed) => (element("keypad").hidden = !pressed));
toggle("mute", (pressed) => {
  sound?.mute(pressed);
  write("mute", pressed ? "Muted" : "Mute");
});
element("check").onclick = openSound;
element("hang-up").onclick = () => call?.hangUp();
element("again").onclick = () => {
  location.reload();
};
element("setup").onsubmit = (event) => {
  event.preventDefault();
  void dial();
};
document.addEventListener("visibilitychange", () => {
  if (call && !document.hidden) {
    sound?.wake();
    keepAwake();
  }
});
nameField.value = localStorage.getItem(NAME) ?? "";
if (Call.interrupted()) write("dial", "Go back to your call");
