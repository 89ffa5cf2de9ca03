import { useState } from "react";
import { clock, when } from "../studio/format";
import { useFact, useNow, useRole } from "../studio/hooks";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import { Delete, Load, Pager, Private, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";
import { toastFailure } from "../ui/toasts";
import { Erase } from "./Erase";

const PAGE = 50;

interface Caller {
  id: string;
  phone?: string;
  name?: string;
}

interface Voicemail extends Caller {
  person_id?: string;
  left_at: string;
  seconds: number;
  text?: string;
  played_at?: string;
  expires_at?: string;
}

const from = (caller: Caller) => (
  <>
    {caller.name}{" "}
    <small>
      <Private text={caller.phone} />
    </small>
  </>
);

/** The slider chooses where to start, and while the message is on air it follows it and seeks in it. */
function AirControls({ message }: { message: Voicemail }) {
  const onAir = useFact("mixer")?.legs.some((fader) => fader.leg === `voicemail-${message.id}`);
  const clip = useFact("playing")?.voicemail;
  const now = useNow();
  const [chosen, setChosen] = useState<number>();
  const played =
    onAir && clip ? message.seconds - clip.seconds + Math.max(0, now - Date.parse(clip.started_at)) / 1000 : 0;
  const position = Math.max(0, Math.min(message.seconds, chosen ?? played));
  const play = () =>
    api.post(path`/api/voicemail/${message.id}/play`, { from_seconds: position }).then(() => setChosen(undefined));
  const seek = () => {
    if (onAir && chosen !== undefined) play().catch(toastFailure);
  };
  return (
    <>
      <input
        type="range"
        className="seek"
        aria-label="Position on air"
        aria-valuetext={clock(position)}
        max={Math.floor(message.seconds)}
        value={position}
        onChange={({ target }) => setChosen(target.valueAsNumber)}
        onPointerUp={seek}
        onKeyUp={seek}
      />
      <time>{clock(position)}</time>
      {onAir ? (
        <Button key="stop" look="danger" run={() => api.post("/api/voicemail/stop")}>
          Stop
        </Button>
      ) : (
        <Button key="play" confirm="On air?" run={play}>
          Play on air
        </Button>
      )}
    </>
  );
}

export function VoicemailPage() {
  const host = useRole() === "host";
  const [offset, setOffset] = useState(0);
  return (
    <div className="page">
      <Section title="Voicemail">
        <Load<{ voicemail: Voicemail[] }> url={path`/api/voicemail?limit=${PAGE}&offset=${offset}`}>
          {({ voicemail }) => (
            <>
              <Table
                rows={voicemail}
                id={(message) => message.id}
                columns={{
                  From: from,
                  Left: (message) => (
                    <>
                      {when(message.left_at)}, {clock(message.seconds)}
                      <br />
                      {message.expires_at && <small>Expires {when(message.expires_at)}</small>}
                    </>
                  ),
                  Words: (message) => (
                    <>
                      <Private text={message.text} /> {message.played_at && <Tag>Aired</Tag>}
                    </>
                  ),
                  "Listen off air": (message) => (
                    <audio controls preload="none" src={path`/api/voicemail/${message.id}/audio`} />
                  ),
                }}
                actions={(message) =>
                  host && (
                    <>
                      <AirControls message={message} /> <Delete url={path`/api/voicemail/${message.id}`} />
                      <Erase personId={message.person_id} callSid={message.id} name={message.name ?? "this caller"} />
                    </>
                  )
                }
                empty="No messages. Callers are offered voicemail when the lines are closed, the queue is full or the wait is long."
              />
              <Pager offset={offset} shown={voicemail.length} size={PAGE} go={setOffset} />
            </>
          )}
        </Load>
      </Section>
      <Section title="Callbacks" about="These callers asked to be rung back, and keep their place.">
        <Load<{ callbacks: (Caller & { asked_at: string })[] }> url="/api/callbacks">
          {({ callbacks }) => (
            <Table
              rows={callbacks}
              id={(callback) => callback.id}
              columns={{ Caller: from, Asked: (callback) => when(callback.asked_at) }}
              actions={(callback) =>
                host && (
                  <>
                    <Button run={() => api.post(path`/api/callbacks/${callback.id}/dial`)}>Ring now</Button>
                    <Delete text="Remove" url={path`/api/callbacks/${callback.id}`} />
                  </>
                )
              }
              empty="Nobody is waiting for a call."
            />
          )}
        </Load>
      </Section>
    </div>
  );
}
