import { memo, useCallback, useEffect, useRef, useState } from "react";
import { CARD_FIELDS } from "../live/LineKeys";
import { VoiceColours } from "../live/turns";
import { TurnWords } from "../live/TurnWords";
import { Erase } from "../people/Erase";
import { ShowCosts } from "../settings/Costs";
import { clock, secondsBetween, speakerOf, when } from "../studio/format";
import { useResource, useRole } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { LoggedCall, Show, Turn } from "../studio/types";
import { FormOpener } from "../ui/Form";
import { Load, Private, Section } from "../ui/parts";
import { Table } from "../ui/Table";
import { Export, Exports } from "./Exports";

interface Recording {
  recorded_seconds: number;
  spans: { start: number; end: number }[];
  tracks: { leg: string; name: string; kind: string; start: number; end: number }[];
}

/** @param from the second to open at */
export function ShowPage({ show, from }: { show: Show; from: number }) {
  const role = useRole();
  const host = role === "host";
  const url = path`/api/shows/${show.id}`;
  const { data: recording } = useResource<Recording>(`${url}/audio/info`);
  const player = useRef<HTMLAudioElement>(null);
  const [at, setAt] = useState(from);
  const seek = useCallback((seconds: number) => {
    setAt(seconds);
    if (!player.current) return;
    player.current.currentTime = seconds;
    void player.current.play();
  }, []);
  const tools = host && (
    <>
      <FormOpener
        text="Replace a word"
        heading="Replace throughout this show"
        action="Replace"
        fields={[
          { name: "find", label: "Find", required: true, hint: "In the transcript, names, cards and voicemail." },
          { name: "replace", label: "Replace with", required: true },
        ]}
        save={(change) => api.post(`${url}/transcript/replace`, change)}
      />
      <FormOpener
        text="Rename"
        heading="Rename the show"
        fields={[{ name: "name", label: "Name", required: true }]}
        values={show}
        save={(name) => api.patch(url, name)}
      />
    </>
  );

  return (
    <>
      <Section
        title={show.name}
        about={`${when(show.started_at)}${show.ended_at ? "" : ", still running"}`}
        tools={tools}
      >
        {recording?.recorded_seconds ? (
          <>
            <Timeline recording={recording} seek={seek} />
            <audio
              ref={player}
              controls
              preload="metadata"
              src={`${url}/audio#t=${from}`}
              onTimeUpdate={({ currentTarget }) => setAt(currentTarget.currentTime)}
            />
          </>
        ) : (
          <p className="quiet">Nothing has been recorded in this show.</p>
        )}
        <Load<{ turns: Turn[] }> url={`${url}/transcript`}>
          {({ turns }) => (
            <Script turns={turns} at={at} seek={seek} correctAt={host ? `${url}/transcript` : undefined} />
          )}
        </Load>
      </Section>
      {host && <Exports showId={show.id} />}
      {role !== "viewer" && <Calls show={show} host={host} />}
      {host && <ShowCosts showId={show.id} />}
    </>
  );
}

function Timeline({ recording, seek }: { recording: Recording; seek: (seconds: number) => void }) {
  const length = Math.max(1, recording.spans.at(-1)?.end ?? 0);
  const share = (seconds: number) => `${(100 * seconds) / length}%`;
  const calls = recording.tracks.filter(({ kind }) => kind === "caller" || kind === "persona" || kind === "voicemail");
  // Calls that overlap go in lanes of their own.
  const lanes: (typeof calls)[] = [];
  for (const call of calls.toSorted((a, b) => a.start - b.start)) {
    const lane = lanes.find((each) => each.every((other) => other.end <= call.start));
    if (lane) lane.push(call);
    else lanes.push([call]);
  }
  return (
    <div className="lanes" role="group" aria-label="Timeline of calls">
      {lanes.map((lane, index) => (
        <div key={index} className="timeline">
          {lane.map(({ leg, name, kind, start, end }) => (
            <button
              key={`${leg}/${start}`}
              className={kind}
              title={`${name} at ${clock(start)}`}
              style={{ left: share(start), width: share(end - start) }}
              onClick={() => seek(start)}
            >
              {name}
            </button>
          ))}
        </div>
      ))}
    </div>
  );
}

interface ScriptProps {
  seek: (seconds: number) => void;
  /** Where corrections go, for those who may make them. */
  correctAt?: string;
}

function Script({ turns, at, ...rest }: ScriptProps & { turns: Turn[]; at: number }) {
  const [colours] = useState(() => new VoiceColours());
  const current = turns.findLast((turn) => turn.start <= at + 0.05);
  if (turns.length === 0) return <p className="empty">Nothing was said on air.</p>;
  return (
    <div className="script" role="group" aria-label="Transcript">
      {turns.map((turn) => (
        <ScriptTurn key={turn.id} turn={turn} colour={colours.of(turn.role)} current={turn === current} {...rest} />
      ))}
    </div>
  );
}

const ScriptTurn = memo(function ScriptTurn({
  turn,
  colour,
  current,
  seek,
  correctAt,
}: ScriptProps & { turn: Turn; colour: string; current: boolean }) {
  const row = useRef<HTMLDivElement>(null);
  const name = speakerOf(turn);
  useEffect(() => {
    // The list alone: scrollIntoView would also drag the page back from wherever the reader has gone.
    const list = row.current?.parentElement;
    if (current && list) list.scrollTo({ top: (row.current?.offsetTop ?? 0) - list.clientHeight / 3 });
  }, [current]);
  return (
    <div ref={row} className="turn" aria-current={current}>
      <button className="plain quiet" title="Play from here" onClick={() => seek(turn.start)}>
        {clock(turn.start)}
      </button>
      <b className={`cut ${colour}`}>{name}</b>
      <TurnWords turn={turn} />
      {correctAt && (
        <FormOpener
          partial
          look="plain"
          text="Correct"
          heading="Correct a turn"
          fields={[
            { name: "text", label: "Words", type: "area" },
            ...(turn.role === "host"
              ? []
              : [{ name: "name", label: "Speaker", hint: "Changes their name everywhere." }]),
          ]}
          values={{ text: turn.text, name }}
          save={async (correction) => {
            if (correction.text !== undefined)
              await api.patch(correctAt + path`/${turn.id}`, { text: correction.text });
            if (correction.name !== undefined)
              await api.post(`${correctAt}/rename`, { leg: turn.leg, name: correction.name });
          }}
        />
      )}
    </div>
  );
});

function Calls({ show, host }: { show: Show; host: boolean }) {
  const url = path`/api/shows/${show.id}/calls`;
  return (
    <Section title="Calls">
      <Load<{ calls: LoggedCall[] }> url={`${url}?limit=1000`}>
        {({ calls }) => (
          <Table
            rows={calls}
            id={(call) => call.call_sid}
            columns={{
              Rang: (call) => clock(secondsBetween(show.started_at, call.arrived_at)),
              Name: (call) => call.name ?? "Caller",
              Number: (call) => <Private text={call.phone} />,
              Topic: (call) => call.topic,
              "On air": ({ aired_from, aired_until }) =>
                aired_from && aired_until ? clock(secondsBetween(aired_from, aired_until)) : aired_from ? "Now" : "No",
            }}
            actions={(call) =>
              host && (
                <>
                  {call.aired_from && <Export showId={show.id} file={`call-${call.call_sid}.mp3`} text="Clip" />}
                  <FormOpener
                    partial
                    text="Edit"
                    heading={call.name ?? "Caller"}
                    fields={CARD_FIELDS}
                    values={call}
                    save={(card) => api.patch(url + path`/${call.call_sid}`, card)}
                  />
                  <Erase personId={call.person_id} callSid={call.call_sid} name={call.name ?? "this caller"} />
                </>
              )
            }
            empty="Nobody rang in this show."
          />
        )}
      </Load>
    </Section>
  );
}
