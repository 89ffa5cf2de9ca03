import { type ReactNode, useEffect, useRef } from "react";
import { useCell } from "../studio/cell";
import { link, me } from "../studio/connection";
import { useFact, useStates, useStudioEvent } from "../studio/hooks";
import type { Severity } from "../studio/types";
import { Private } from "../ui/parts";
import { toast, toasts } from "../ui/toasts";
import { mutedAfterTalkback } from "./OwnMicrophone";

const LABELS: Record<Severity, string> = { error: "Fault", warning: "Warning", info: "Note" };
const WORST_FIRST = Object.keys(LABELS);

function Notice({ severity, children }: { severity: Severity; children: ReactNode }) {
  return (
    <p className={`notice ${severity}`}>
      <b>{LABELS[severity]}:</b> {children}
    </p>
  );
}

/** Whatever is wrong now. It takes no room while nothing is. */
export function Alerts() {
  const lost = useCell(link) === "lost";
  const down = useFact("status")?.services.filter((part) => part.status === "down") ?? [];
  const own = mutedAfterTalkback(useCell(me)?.leg);
  const alerts = useStates("alert")
    .filter((alert) => alert.id !== own)
    .toSorted((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
  return (
    <div className="alerts" role="log" aria-label="Alerts" tabIndex={0}>
      {lost && <Notice severity="error">No connection to the studio: this screen is out of date. Reconnecting…</Notice>}
      {down.length > 0 && (
        <Notice severity="error">
          Not answering: {down.map((part) => part.name).join(", ")}. See <a href="#/status">Status</a>.
        </Notice>
      )}
      {alerts.map((alert) => (
        <Notice key={alert.id} severity={alert.severity}>
          <Private text={alert.message} />
        </Notice>
      ))}
    </div>
  );
}

export function Toasts() {
  const shown = useCell(toasts);
  const layer = useRef<HTMLDivElement>(null);
  useStudioEvent("notice", ({ severity, message }) => toast(severity, message));
  // A popover, shown anew each time, is the only thing that lies above an open dialog.
  useEffect(() => {
    layer.current?.togglePopover(false);
    layer.current?.togglePopover(true);
  }, [shown]);
  return (
    <div ref={layer} className="toasts" popover="manual" role="status" aria-label="Notices">
      {shown.map(({ severity, message }) => (
        <Notice key={message} severity={severity}>
          <Private text={message} />
        </Notice>
      ))}
    </div>
  );
}
