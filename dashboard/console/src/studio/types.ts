// What the console reads of the studio's messages. libs/contracts and docs/api say what each field means.

export type Role = "host" | "producer" | "viewer";
export type Severity = "info" | "warning" | "error";
export type Hold = "unscreened" | "screened" | "priority";

export interface Me {
  id: string;
  name: string;
  role: Role;
  leg?: string;
}

export interface Line {
  call_sid: string;
  phone: string;
  direction: "inbound" | "outbound";
  simulated: boolean;
  state: "ringing" | "screening" | "holding" | "talkback" | "on_air" | "with_agent" | "voicemail" | "ended";
  role: "caller" | "guest" | "phone_host" | "transfer";
  consent: "not_needed" | "pending" | "given" | "refused";
  connected: boolean;
  arrived_at: string;
  state_since: string;
  order: number;
  hold: Hold;
  locked: boolean;
  channel?: number;
  card: {
    name: string;
    named: boolean;
    place?: string;
    topic?: string;
    notes?: string;
    pitch?: string;
    rank?: number;
    warnings: string[];
    person_id?: string;
    earlier_calls: number;
  };
  path: { feed: string; bus: string; peer?: string };
  assignment?: { agent_id: string };
  /** The console's own: what it has asked for and not yet heard back about. */
  pending?: string;
}

export interface Fader {
  leg: string;
  name: string;
  kind: "host" | "producer" | "caller" | "persona" | "voicemail" | "music" | "effects";
  on_air: boolean;
  channel?: number;
  fader_db: number;
  muted: boolean;
}

export interface PersonaLeg {
  persona_key: string;
  name: string;
  since: string;
  activity: string;
  muted: boolean;
}

export interface Persona {
  key: string;
  name: string;
  gender: string;
  age_from: number;
  age_to: number;
  voice?: string;
  regular: boolean;
  been_on: boolean;
  background: string;
}

export interface Sound {
  name: string;
  seconds: number;
  built_in: boolean;
  hotkey?: string;
}

export interface Media {
  folder: string;
  music: Sound[];
  effects: Sound[];
  refused: { name: string; reason: string }[];
}

export interface Show {
  id: string;
  name: string;
  started_at: string;
  ended_at?: string;
}

export interface LoggedCall {
  call_sid: string;
  person_id?: string;
  phone?: string;
  name?: string;
  place?: string;
  topic?: string;
  notes?: string;
  arrived_at: string;
  aired_from?: string;
  aired_until?: string;
}

/** A stored turn. Its times are seconds from the start of the show. */
export interface Turn {
  id: string;
  leg: string;
  role: string;
  text: string;
  start: number;
  end: number;
  source?: "spoken" | "typed" | "voicemail";
  fate?: "off_air" | "typed" | "dumped" | "off_the_record" | "bleeped" | "aired";
}

export interface Status {
  services: { name: string; status: "up" | "down"; pid?: number }[];
}

export interface States {
  line: Line;
  show: Show;
  status: Status;
  alert: { id: string; severity: Severity; message: string };
  line_settings: { mode: "show" | "agent" | "closed"; agent_id?: string; block_all: boolean };
  ai_settings: { mode: "manual" | "auto"; auto_followup: boolean; model?: string; theme?: string };
  persona_leg: PersonaLeg;
  follow_up: { based_on: string; name?: string; due_at: string };
  agent_listed: { id: string; name: string };
  open_question: { id: string; agent_name: string; question: string; waits_until: string };
  mixer: { legs: Fader[] };
  channels: { device?: string; present: boolean; count: number };
  playing: { music?: { name: string }; effects: string[]; voicemail?: { started_at: string; seconds: number } };
  delay: { seconds: number; dump_seconds: number; auto_bleep: boolean; in_hand: number; safe: boolean };
  recording: { status: "waiting" | "recording" | "paused" | "stopped" };
  stream: { status: "off" | "connecting" | "live" | "retrying"; now_playing?: string; error?: string };
}

export interface Events {
  snapshot: unknown;
  changed: { path: string };
  notice: { severity: Severity; message: string };
  levels: { peaks: Record<string, number> };
  caption: { leg: string; text: string };
  turn_ended: { turn: Omit<Turn, "start" | "end"> & { start: string; end: string; show_id?: string } };
  export_progressed: { show_id: string; file: string; progress: number };
}
