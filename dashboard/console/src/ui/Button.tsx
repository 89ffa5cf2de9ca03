import { type ReactNode, useEffect, useState } from "react";
import { toastFailure } from "./toasts";

const ARMED_MS = 3000;
/** A double click or a bouncing key is one intention, not a confirmation. */
const BOUNCE_MS = 250;

interface Props {
  children: ReactNode;
  run: () => unknown;
  /** For what cannot be undone: the first press shows these words, and only a second one acts. */
  confirm?: string;
  look?: string;
  /** For a switch. */
  pressed?: boolean;
  disabled?: boolean;
  /** The name of the key that presses it, as `keyOf` gives it. */
  hotkey?: string;
  /** Leaves the key off the face, where space is short. */
  bare?: boolean;
  label?: string;
  title?: string;
}

/** Shows at once that it was pressed, and says why if the studio refuses. */
export function Button({ children, run, confirm, look = "", pressed, disabled, hotkey, bare, label, title }: Props) {
  const [busy, setBusy] = useState(false);
  const [armedAt, setArmedAt] = useState<number>();

  useEffect(() => {
    if (armedAt === undefined) return;
    const timer = setTimeout(() => setArmedAt(undefined), ARMED_MS);
    return () => clearTimeout(timer);
  }, [armedAt]);

  async function press(at: number) {
    if (busy) return;
    if (confirm && armedAt === undefined) return setArmedAt(at);
    if (armedAt !== undefined && at - armedAt < BOUNCE_MS) return;
    setArmedAt(undefined);
    setBusy(true);
    try {
      await run();
    } catch (failure) {
      toastFailure(failure);
    }
    setBusy(false);
  }

  const armed = armedAt !== undefined;
  return (
    <button
      type="button"
      className={armed ? `${look} armed` : look}
      disabled={disabled}
      aria-busy={busy}
      aria-pressed={pressed}
      aria-label={armed ? undefined : label}
      aria-keyshortcuts={hotkey}
      title={title ?? (bare ? hotkey : undefined)}
      onClick={(event) => void press(event.timeStamp)}
    >
      {armed ? <span className="cut">{confirm}</span> : children}
      {hotkey && !bare && <kbd aria-hidden>{hotkey.replace("Shift+", "⇧")}</kbd>}
    </button>
  );
}
