import { useEffect, useMemo, useState } from "react";
import { useRole, useStates } from "../studio/hooks";
import { Chat } from "./Chat";
import { Lines } from "./Lines";
import { OnAir } from "./OnAir";
import { Personas } from "./Personas";
import { Questions } from "./Questions";
import { boardOf } from "./queue";
import { Sounds } from "./Sounds";
import { Transcript } from "./Transcript";

const REST_MS = 1500;

export function LivePage() {
  const role = useRole();
  const lines = useStates("line");
  const board = useMemo(() => boardOf(lines), [lines]);
  const [chosenSid, choose] = useState<string>();
  const all = [...board.onAir, ...board.waiting, ...board.elsewhere];
  const chosen = chosenSid ? all.find((line) => line.call_sid === chosenSid) : (board.next ?? all[0]);

  // When the chosen caller leaves, the keys rest for a moment, or a press meant for them would reach someone else.
  const gone = !!chosenSid && !chosen;
  useEffect(() => {
    if (!gone) return;
    const timer = setTimeout(() => choose(undefined), REST_MS);
    return () => clearTimeout(timer);
  }, [gone]);

  return (
    <div className="live">
      <Lines board={board} all={all} chosen={chosen} choose={choose} />
      <div className="column">
        {role === "host" && <Questions />}
        <OnAir callers={board.onAir} chosen={chosen} choose={choose} />
        <Transcript />
      </div>
      <div className="column">
        <Personas />
        {role === "host" && <Sounds />}
        {role !== "viewer" && <Chat />}
      </div>
    </div>
  );
}
