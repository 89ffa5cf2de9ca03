import { useStates } from "../studio/hooks";
import { api, path } from "../studio/http";
import { Private, Prompt, Remaining } from "../ui/parts";

/** What agents are asking while their callers wait. */
export function Questions() {
  return useStates("open_question").map(({ id, agent_name, question, waits_until }) => (
    <div key={id} className="notice warning question" role="alert">
      <p>
        <b>{agent_name} asks:</b> <Private text={question} /> (<Remaining until={waits_until} /> left)
      </p>
      <Prompt label="Your answer" send={(answer) => api.post(path`/api/questions/${id}/answer`, { answer })} />
    </div>
  ));
}
