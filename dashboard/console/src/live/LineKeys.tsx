import { Fragment } from "react";
import { History } from "../people/History";
import { useCell } from "../studio/cell";
import { me, mirror } from "../studio/connection";
import { useFact } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Hold, Line } from "../studio/types";
import { Button } from "../ui/Button";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { toast } from "../ui/toasts";
import { type Board, isWaiting } from "./queue";

export const CARD_FIELDS: Field[] = [
  { name: "name", label: "Name" },
  { name: "place", label: "Place" },
  { name: "topic", label: "Topic" },
  { name: "notes", label: "Notes", type: "area" },
];

/** Says on the card at once what is happening to it, until the studio says how it went. */
export async function act(line: Line, pending: string, url: string, body?: object): Promise<void> {
  const takeBack = mirror.assume(`line/${line.call_sid}`, { pending });
  try {
    await api.post(url, body);
    setTimeout(takeBack, 1000);
  } catch (failure) {
    takeBack();
    throw failure;
  }
}

interface Props {
  board: Board;
  line?: Line;
  choose: (callSid: string | undefined) => void;
}

/** The keys that act on the chosen call. They never move, so that a hand can learn them. */
export function LineKeys({ board, line, choose }: Props) {
  const user = useCell(me);
  const host = user?.role === "host";
  const sid = line?.call_sid ?? "";
  const call = path`/api/calls/${sid}`;
  const onAir = line?.state === "on_air";
  const waiting = !!line && isWaiting(line);
  const mine = !!line && (host || !onAir);
  const place = board.waiting.findIndex((each) => each === line) + 1;
  const inMixer = useFact("mixer")?.legs.some((fader) => fader.leg === user?.leg);
  const privately = line?.path.peer === user?.leg ? line?.path.bus : undefined;

  // Acting on a call also chooses it, so the keys stay with it when somebody else becomes next.
  const post = (pending: string, url: string, body?: object) => () => {
    choose(sid);
    return line && act(line, pending, url, body);
  };
  const mark = (hold: Hold) => post("Marking…", `${call}/hold`, { hold: line?.hold === hold ? "unscreened" : hold });
  const listen = (bus: string) =>
    privately === bus
      ? post("To hold…", `${call}/hold`)
      : () => {
          if (!inMixer)
            toast(
              "warning",
              "Your Audio is off, so you cannot hear or be heard. Press A now, or the caller goes back on hold.",
            );
          return post("Connecting…", `${call}/${bus}`, { leg: user?.leg })();
        };
  const takeNext = () => {
    choose(undefined);
    return board.next && act(board.next, "Going on air…", "/api/queue/next");
  };
  const dropped = board.onAir.filter((each) => !each.locked && each.role !== "phone_host").map(({ card }) => card.name);

  return (
    <div className="pad" role="group" aria-label={line ? `Call from ${line.card.name}` : "No call chosen"}>
      {host && (
        <Button
          look="main primary"
          hotkey="N"
          disabled={!board.next}
          confirm={dropped.length > 0 ? `Drop ${dropped.join(", ")}?` : undefined}
          run={takeNext}
        >
          {dropped.length > 0 ? "Drop and next" : "Next"}
        </Button>
      )}
      {/* Keyed, so that a half-confirmed hang-up or an open card never passes to another caller. */}
      <Fragment key={sid}>
        {host && (
          <Button look="main" hotkey="T" disabled={!waiting} run={post("Going on air…", path`/api/queue/take/${sid}`)}>
            <span className="cut">Take {waiting && line.card.name}</span>
          </Button>
        )}
        <Button hotkey="C" disabled={!waiting} pressed={privately === "cue"} run={listen("cue")}>
          Cue
        </Button>
        <Button hotkey="B" disabled={!waiting} pressed={privately === "talkback"} run={listen("talkback")}>
          Talkback
        </Button>
        <Button hotkey="H" disabled={!mine} run={post("To hold…", `${call}/hold`)}>
          Hold
        </Button>
        <Button
          hotkey="X"
          look="danger"
          confirm={`${line?.card.name}?`}
          disabled={!mine}
          run={post("Hanging up…", path`/api/queue/drop/${sid}`)}
        >
          Hang up
        </Button>
        <Button hotkey="S" disabled={!waiting} pressed={waiting && line.hold === "screened"} run={mark("screened")}>
          Screened
        </Button>
        <Button
          hotkey="P"
          look="warn"
          disabled={!waiting}
          pressed={waiting && line.hold === "priority"}
          run={mark("priority")}
        >
          Priority
        </Button>
        <Button
          hotkey="L"
          disabled={!host || !line}
          pressed={line?.locked ?? false}
          run={post("Changing…", `${call}/${line?.locked ? "unlock" : "lock"}`)}
        >
          Lock
        </Button>
        <span className="unboxed" onClickCapture={() => choose(sid)}>
          <FormOpener
            partial
            hotkey="E"
            text="Card"
            heading={line?.card.name ?? ""}
            disabled={!line}
            fields={CARD_FIELDS}
            values={{ ...line?.card, name: line?.card.named ? line.card.name : "" }}
            save={(card) => api.patch(call, card)}
          >
            {line?.card.person_id && line.card.earlier_calls > 0 && <History personId={line.card.person_id} />}
          </FormOpener>
        </span>
        <Button hotkey="Shift+↑" disabled={place < 2} run={post("Moving…", `${call}/move`, { position: place - 1 })}>
          Up
        </Button>
        <Button
          hotkey="Shift+↓"
          disabled={!waiting || place === board.waiting.length}
          run={post("Moving…", `${call}/move`, { position: place + 1 })}
        >
          Down
        </Button>
        <Button hotkey="V" confirm="Sure?" disabled={!mine} run={post("To voicemail…", `${call}/voicemail`)}>
          Voicemail
        </Button>
        <Button
          hotkey="Shift+B"
          look="danger"
          confirm="Sure?"
          disabled={!mine}
          run={post("Blocking…", `${call}/block`)}
        >
          Block
        </Button>
      </Fragment>
    </div>
  );
}
