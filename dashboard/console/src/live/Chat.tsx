import { useResource } from "../studio/hooks";
import { api } from "../studio/http";
import { Private, Prompt } from "../ui/parts";

interface Message {
  id: number;
  sender: string;
  text: string;
}

export function Chat() {
  const { data, error } = useResource<{ messages: Message[] }>("/api/studio-chat");
  return (
    <section className="panel chat" aria-label="Studio chat">
      {!!data?.messages.length && (
        <div className="scroll log" role="log" aria-label="Messages" tabIndex={0}>
          <div>
            {data.messages.map(({ id, sender, text }) => (
              <p key={id}>
                <b className="caution">{sender}</b> <Private text={text} />
              </p>
            ))}
          </div>
        </div>
      )}
      {error && <small className="fault">{error}</small>}
      <Prompt label="Studio chat" hotkey="I" send={(text) => api.post("/api/studio-chat", { text })} />
    </section>
  );
}
