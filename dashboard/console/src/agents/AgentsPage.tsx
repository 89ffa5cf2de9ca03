import { Subpages } from "../shell/route";
import { Agents } from "./Agents";
import { AgentCalls, Outbound } from "./Calls";
import { Inbox } from "./Inbox";

const PAGES = { Agents, Calls: AgentCalls, Outbound, Inbox };

export function AgentsPage() {
  return <Subpages pages={PAGES} />;
}
