import { useState } from "react";
import { count, speakerOf, when } from "../studio/format";
import { useResource } from "../studio/hooks";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import { Opener } from "../ui/Dialog";
import { Load, Private } from "../ui/parts";

export interface Receipt {
  id: string;
  status: "done" | "pending";
  erased?: "person" | "call";
  requested_at: string;
  services: Record<string, Record<string, number>>;
  waiting_for: string[];
  remains: string[];
  note?: string;
}

interface Mention {
  id: string;
  show_id?: string;
  at: string;
  role: string;
  before: string;
  name: string;
  after: string;
  likely: boolean;
}

interface Props {
  name: string;
  /** Absent for a caller whose number was withheld, who can be erased only by call. */
  personId?: string;
  callSid?: string;
}

const REMOVES = {
  person: "The person: their number, name and notes, and the words, sound and voicemail of every call that they made.",
  call: "This call alone: its words, sound and voicemail, and its row in the log.",
};

export function statusOf(receipt: Receipt): string {
  return receipt.status === "done" ? "Done" : `Waiting for ${receipt.waiting_for.join(", ")}`;
}

export function Erase(props: Props) {
  return (
    <Opener look="danger" text="Erase" heading={`Erase ${props.name}`}>
      {() => <Choice {...props} />}
    </Opener>
  );
}

function Choice({ personId, callSid = "" }: Props) {
  const [what, setWhat] = useState<keyof typeof REMOVES>(personId ? "person" : "call");
  const [changed, setChanged] = useState<Record<string, boolean>>({});
  const [receipt, setReceipt] = useState<Receipt>();
  const url = what === "person" ? path`/api/people/${personId ?? ""}` : path`/api/calls/${callSid}`;
  const { data, error } = useResource<{ mentions: Mention[]; total: number }>(`${url}/mentions`);
  if (receipt) return <Outcome receipt={receipt} />;
  const isChosen = (mention: Mention) => changed[mention.id] ?? mention.likely;
  const erase = (mentions?: Mention[]) =>
    api.post<Receipt>(`${url}/erase`, { mentions: mentions?.filter(isChosen).map(({ id }) => id) }).then(setReceipt);
  return (
    <>
      {personId && callSid ? (
        (["person", "call"] as const).map((each) => (
          <label key={each} className="switch">
            <input type="radio" name="erase" checked={what === each} onChange={() => setWhat(each)} />
            {REMOVES[each]}
          </label>
        ))
      ) : (
        <p>{REMOVES[what]}</p>
      )}
      <p>
        Their part of stored shows goes too. It cannot be undone, and can hold up a live transcript for some seconds.
      </p>
      {error && (
        <p className="notice warning">
          The mentions cannot be listed, so only those that are surely this person would go. {error}
        </p>
      )}
      {data && (
        <>
          {" "}
          <h3>{count(data.total, "possible mention")} by others</h3>
          {data.total > 0 && (
            <p className="about">
              Each one that is ticked becomes [erased] in the transcript.
              {data.total > data.mentions.length && ` The first ${data.mentions.length} are listed.`}
            </p>
          )}
          <div className="mentions">
            {data.mentions.map((mention) => (
              <label key={mention.id} className="switch">
                <input
                  type="checkbox"
                  checked={isChosen(mention)}
                  onChange={({ target }) => setChanged({ ...changed, [mention.id]: target.checked })}
                />
                <span>
                  <Private text={mention.before} />
                  <mark>{mention.name}</mark>
                  <Private text={mention.after} />{" "}
                  <small>
                    {speakerOf({ role: mention.role, leg: "" })}, {when(mention.at)}
                    {!mention.show_id && ", off air"}
                  </small>
                </span>
              </label>
            ))}
          </div>
        </>
      )}
      <div>
        <Button look="danger" disabled={!data && !error} run={() => erase(data?.mentions)}>
          Erase the {what} for good
        </Button>
      </div>
    </>
  );
}

function Outcome({ receipt }: { receipt: Receipt }) {
  return (
    <Load<Receipt> url={path`/api/privacy/erasures/${receipt.id}`}>
      {(latest) => (
        <>
          <p role="status">
            <b>{statusOf(latest)}.</b> The receipt for erasing the {latest.erased} is under People, Privacy.
          </p>
          <h3>What remains</h3>
          {[...latest.remains, latest.note].map((sentence) => (
            <p key={sentence}>{sentence}</p>
          ))}
        </>
      )}
    </Load>
  );
}
