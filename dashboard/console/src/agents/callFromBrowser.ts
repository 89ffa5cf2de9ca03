import { api } from "../studio/http";

/** Opens the call-in page in a new tab, with an invitation that is good for an hour. */
export async function callFromBrowser(invitation: { name: string; agent_id?: string }): Promise<void> {
  const { url } = await api.post<{ url: string }>("/api/call-in/invitations", { ...invitation, hours: 1 });
  open(url, "_blank", "noopener");
}
