import { useEffect, useRef } from "react";
import { mirror } from "../studio/connection";

const FLOOR_DB = -60;
/** A meter that stood still after the router died would look like sound. */
const STALE_MS = 1000;

/** Drawn past React, which would otherwise render ten times a second. */
export function Meter({ leg }: { leg: string }) {
  const cover = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let stale: ReturnType<typeof setTimeout> | undefined;
    const show = (decibels: number) => {
      if (cover.current)
        cover.current.style.transform = `scaleX(${Math.min(1, Math.max(0, decibels / FLOOR_DB)).toFixed(2)})`;
    };
    const stop = mirror.on("levels", ({ peaks }) => {
      show(peaks[leg] ?? FLOOR_DB);
      clearTimeout(stale);
      stale = setTimeout(show, STALE_MS, FLOOR_DB);
    });
    return () => {
      stop();
      clearTimeout(stale);
    };
  }, [leg]);
  return (
    <div className="meter" data-leg={leg} aria-hidden>
      <div ref={cover} />
    </div>
  );
}
