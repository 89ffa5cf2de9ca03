import { toast } from "../ui/toasts";

/** Every key of the console. A control claims one with `aria-keyshortcuts`, and the key presses that control. */
export const KEYS: Record<string, Record<string, string>> = {
  Lines: {
    N: "Next caller (twice, to drop one)",
    "↑ ↓": "Choose a call",
    T: "Take it on air",
    H: "Back to hold",
    X: "Hang up on it (twice)",
    Z: "Hang up on the latest on air (twice)",
    C: "Cue: listen privately",
    B: "Talk back privately",
    P: "Priority",
    S: "Screened",
    L: "Lock on air",
    E: "Edit the card",
    Y: "Mute the chosen caller",
    "Shift+↑ ↓": "Move it in the queue",
    V: "Send to voicemail (twice)",
    "Shift+B": "Block the number (twice)",
    K: "Block all new calls",
    "Shift+K": "Close the queue (twice)",
    "Shift+G": "Dial a guest",
  },
  Console: {
    I: "Write in the studio chat",
    Esc: "Leave a text box or dialog",
    "Shift+N": "Mask numbers",
    "?": "This list",
  },
  Air: {
    "Shift+D": "Dump",
    "F8, Ctrl+Shift+D": "Dump, also while you type",
    "Shift+L": "Build or leave the delay",
    A: "Microphone and headphones on or off",
    M: "Mute your microphone",
    R: "Pause or resume the recording",
    "Shift+S": "Start or stop the stream",
    "Shift+E": "End the show (twice)",
    U: "Play or stop music",
    "Shift+U": "Stop all effects",
    "1 … 0": "Soundboard",
  },
  Personas: {
    "Shift+1 … 0": "Put a persona on air",
    G: "Let it speak",
    W: "Cue it to wrap up",
    "Shift+M": "Mute it",
    "Shift+X": "Hang up on it (twice)",
    "/": "Type to it",
    O: "Auto or manual turns",
    F: "Follow-up call",
    "Shift+F": "Automatic follow-ups",
  },
};

const ARROWS: Record<string, string> = { ArrowUp: "↑", ArrowDown: "↓" };

type Stroke = Pick<KeyboardEvent, "key" | "code" | "shiftKey">;

/** Digits go by their place, since Shift changes what they print; Caps Lock changes nothing. */
export function keyOf({ key, code, shiftKey }: Stroke): string {
  if (key === "?" || key === "/") return key;
  const name = ARROWS[key] ?? /^(?:Digit|Numpad)(\d)$/.exec(code)?.[1] ?? key.toUpperCase();
  return shiftKey ? `Shift+${name}` : name;
}

const DUMP = "Shift+D";

/** These print nothing, so they can dump from inside a text box. */
export function isDumpAnywhere({ key, code, ctrlKey, shiftKey }: Stroke & Pick<KeyboardEvent, "ctrlKey">): boolean {
  return key === "F8" || (ctrlKey && shiftKey && (key.toUpperCase() === "D" || code === "KeyD"));
}

/** Typing goes on for a moment after its text box has gone, as when a persona hangs up. It ends with a pause this long. */
const TYPING_PAUSE_MS = 2000;
let typing: { box: HTMLElement; at: number } | undefined;

function isStrayTyping(event: KeyboardEvent): boolean {
  if (!typing || typing.box.isConnected || event.key === "Escape" || event.timeStamp - typing.at > TYPING_PAUSE_MS) {
    typing = undefined;
    return false;
  }
  typing.at = event.timeStamp;
  toast("warning", "The text box has closed, so your keys are ignored. Pause, or press Esc, to use them again.");
  return true;
}

/** A click, such as on Save or Close, ends the typing too. */
export function endTyping(): void {
  typing = undefined;
}

export function pressControl(event: KeyboardEvent): void {
  const dump = isDumpAnywhere(event);
  if (!dump && (event.ctrlKey || event.metaKey || event.altKey)) return;
  const key = dump ? DUMP : keyOf(event);
  const focused = event.target as HTMLElement;
  if (!dump && focused.matches("textarea, input:not([type=range], [type=checkbox])")) {
    typing = event.key === "Escape" || event.key === "Enter" ? undefined : { box: focused, at: event.timeStamp };
    if (event.key === "Escape") focused.blur();
    return;
  }
  if (!dump && isStrayTyping(event)) return event.preventDefault();
  const arrow = event.key in ARROWS;
  // Dump has to work whatever is open. A held key must not take or dump twice.
  if (document.querySelector("dialog[open]") && key !== DUMP) return;
  if (arrow ? focused.matches("select, input, .log") : event.repeat) return;
  const control = document.querySelector<HTMLElement>(`[aria-keyshortcuts="${CSS.escape(key)}"]:enabled`);
  if (!control) return;
  event.preventDefault();
  if (control instanceof HTMLInputElement) control.focus();
  else control.click();
}
