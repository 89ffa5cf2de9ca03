import { memo, useEffect, useRef } from "react";
import { count } from "../studio/format";
import { useFact, useRole } from "../studio/hooks";
import { api } from "../studio/http";
import type { Line } from "../studio/types";
import { Button } from "../ui/Button";
import { FormOpener } from "../ui/Form";
import { Elapsed, Private, Tag } from "../ui/parts";
import { LineKeys } from "./LineKeys";
import { type Board, lookOf } from "./queue";

interface Props {
  board: Board;
  /** Every live call, in the order that the arrow keys follow. */
  all: Line[];
  chosen?: Line;
  choose: (callSid: string | undefined) => void;
}

export function Lines({ board, all, chosen, choose }: Props) {
  const role = useRole();
  const settings = useFact("line_settings");
  const { next } = board;
  const cards = [...board.waiting, ...board.elsewhere];
  const step = (by: number) => {
    const order = [...board.onAir, ...cards];
    choose((order[order.findIndex((line) => line === chosen) + by] ?? chosen)?.call_sid);
  };

  return (
    <section className="panel grow" aria-label="Lines">
      <header>
        <h2>{board.waiting.length} waiting</h2>
        {role === "host" && <LineSwitches blocked={settings?.block_all ?? false} open={settings?.mode === "show"} />}
        <button hidden aria-keyshortcuts="↑" onClick={() => step(-1)} />
        <button hidden aria-keyshortcuts="↓" onClick={() => step(1)} />
      </header>
      {settings && (settings.mode !== "show" || settings.block_all) && (
        <p className="notice warning">
          {settings.mode === "agent" ? "An agent answers the number." : "New callers are turned away."}
        </p>
      )}
      <div className="scroll">
        {cards.map((line) => (
          <LineCard key={line.call_sid} line={line} next={line === next} chosen={line === chosen} choose={choose} />
        ))}
        {cards.length === 0 && (
          <p className="empty">
            Nobody is waiting. Callers appear here as they ring.{" "}
            {role === "host" && all.length === 0 && (
              <>
                New here? Test the studio with the <a href="#/first-run">first-run checklist</a>.
              </>
            )}
          </p>
        )}
      </div>
      {role !== "viewer" && <LineKeys board={board} line={chosen} choose={choose} />}
    </section>
  );
}

function LineSwitches({ blocked, open }: { blocked: boolean; open: boolean }) {
  return (
    <>
      <FormOpener
        bare
        hotkey="Shift+G"
        text="Dial"
        heading="Dial a guest"
        action="Dial"
        fields={[
          {
            name: "phone",
            label: "Number",
            required: true,
            hint: "They are told before anything is aired or recorded.",
          },
          { name: "name", label: "Name" },
          { name: "topic", label: "Topic" },
        ]}
        save={(guest) => api.post("/api/guests", guest)}
      />
      <Button
        bare
        hotkey="K"
        look="warn"
        pressed={blocked}
        run={() => api.post(`/api/lines/${blocked ? "un" : ""}block-all`)}
      >
        Block all
      </Button>
      {open ? (
        <Button key="close" bare hotkey="Shift+K" confirm="Close queue?" run={() => api.post("/api/queue/close")}>
          Close queue
        </Button>
      ) : (
        <Button key="open" bare hotkey="Shift+K" run={() => api.post("/api/lines", { mode: "show" })}>
          Open lines
        </Button>
      )}
    </>
  );
}

interface CardProps {
  line: Line;
  next: boolean;
  chosen: boolean;
  choose: (callSid: string) => void;
}

const LineCard = memo(function LineCard({ line, next, chosen, choose }: CardProps) {
  const { label, look } = lookOf(line);
  const { card } = line;
  const element = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (chosen) element.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  return (
    <button ref={element} className={`card ${look}`} aria-current={chosen} onClick={() => choose(line.call_sid)}>
      <span className="line">
        {next && <span className="next-up">NEXT</span>}
        <span className="name cut">{card.name}</span>
        <span className="quiet cut grow">{card.place}</span>
        <span className="timer">
          <Elapsed since={line.arrived_at} />
        </span>
      </span>
      {(card.pitch ?? card.topic) && <span className="topic">{card.topic ?? card.pitch}</span>}
      {chosen && card.topic && card.pitch && <span className="quiet">{card.pitch}</span>}
      <span className="facts">
        <span className="state">{label}</span>
        <Facts line={line} />
      </span>
      {chosen && card.notes && (
        <small>
          Notes: <Private text={card.notes} />
        </small>
      )}
    </button>
  );
});

/** What else the host should know of a call. */
export function Facts({ line }: { line: Line }) {
  const { card } = line;
  return (
    <>
      <span>
        <Private text={line.phone} />
      </span>
      {card.earlier_calls > 0 && <span>{count(card.earlier_calls, "earlier call")}</span>}
      {card.rank !== undefined && <span>rank {card.rank}</span>}
      {line.role === "guest" && <Tag>Guest</Tag>}
      {line.locked && <Tag>Locked</Tag>}
      {line.simulated && <Tag>Simulated</Tag>}
      {!line.connected && line.state !== "ringing" && <Tag look="fault">Reconnecting</Tag>}
      {line.consent === "pending" && <Tag look="caution">No consent yet</Tag>}
      {line.consent === "refused" && <Tag look="fault">Consent refused</Tag>}
      {card.warnings.map((warning) => (
        <Tag key={warning} look="caution">
          ⚠ {warning.replaceAll("_", " ")}
        </Tag>
      ))}
    </>
  );
}
