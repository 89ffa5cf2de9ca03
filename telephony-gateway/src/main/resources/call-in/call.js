/**
 * @typedef {{ type: "line", state: string, on_air: boolean, muted?: boolean, place?: number }} LineMessage
 * @typedef {{ type: "caption", text: string, spoken: boolean }} CaptionMessage
 * @typedef {{ type: "joined", call: string, key: string }} JoinedMessage
 * @typedef {{ type: "ended", message: string }} EndedMessage
 * @typedef {LineMessage | CaptionMessage | JoinedMessage | EndedMessage | { type: "clear" }} Message
 *
 * @typedef {object} Listener
 * @property {(line: LineMessage) => void} line
 * @property {(caption: CaptionMessage) => void} caption
 * @property {(samples: ArrayBuffer) => void} audio
 * @property {() => void} clear
 * @property {() => void} reconnecting
 * @property {(message: string) => void} ended
 */

/** Holds the call's id and key for this tab, so that a reload comes back to the same place in line. */
const TICKET = "open-lines-call";
const RETRY_MS = 1000;
const SILENT_GATEWAY_MS = 7000;
const GIVE_UP_MS = 60000;

/** About half a second of audio. More would only arrive late. */
const MAX_UNSENT_BYTES = 16000;

/** One call to the studio, over as many sockets as it takes. */
export class Call {
  /** @type {WebSocket | undefined} */
  #socket;
  #timer = 0;
  #heardAt = Date.now();
  #ticket = sessionStorage.getItem(TICKET);
  #join;
  #listener;

  static interrupted() {
    return sessionStorage.getItem(TICKET) !== null;
  }

  /**
   * @param {{ name: string, invitation: string | null }} join
   * @param {Listener} listener
   */
  constructor(join, listener) {
    this.#join = JSON.stringify({ type: "join", ...join });
    this.#listener = listener;
    this.#connect();
  }

  /** @param {Int16Array<ArrayBuffer>} frame */
  speak(frame) {
    if ((this.#socket?.bufferedAmount ?? 0) < MAX_UNSENT_BYTES) this.#send(frame);
  }

  /** @param {string} digit */
  press(digit) {
    this.#send(JSON.stringify({ type: "key", digit }));
  }

  hangUp() {
    this.#send(JSON.stringify({ type: "hang_up" }));
    this.#end("You have hung up. Thank you for calling.");
  }

  #connect() {
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/caller/stream`);
    this.#socket = socket;
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      socket.send(this.#ticket ?? this.#join);
    };
    socket.onmessage = (/** @type {MessageEvent<ArrayBuffer | string>} */ { data }) => {
      this.#heardAt = Date.now();
      this.#expectNews();
      if (typeof data === "string") this.#read(parse(data));
      else this.#listener.audio(data);
    };
    socket.onclose = () => {
      this.#lost();
    };
    this.#expectNews();
  }

  /** @param {Message} message */
  #read(message) {
    switch (message.type) {
      case "joined":
        this.#ticket = JSON.stringify({ type: "resume", call: message.call, key: message.key });
        sessionStorage.setItem(TICKET, this.#ticket);
        break;
      case "line":
        this.#listener.line(message);
        break;
      case "caption":
        this.#listener.caption(message);
        break;
      case "clear":
        this.#listener.clear();
        break;
      case "ended":
        this.#end(message.message);
    }
  }

  /** A phone that changes network is never told that its socket is dead. */
  #expectNews() {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.#lost();
    }, SILENT_GATEWAY_MS);
  }

  #lost() {
    if (this.#ticket === null) {
      this.#end("The studio could not be reached. Check your connection and try again.");
    } else if (Date.now() - this.#heardAt > GIVE_UP_MS) {
      this.#end("The connection was lost. Please call again.");
    } else {
      this.#release();
      this.#listener.reconnecting();
      this.#timer = window.setTimeout(() => {
        this.#connect();
      }, RETRY_MS * Math.random());
    }
  }

  /** @param {string} message */
  #end(message) {
    this.#release();
    sessionStorage.removeItem(TICKET);
    this.#listener.ended(message);
  }

  #release() {
    clearTimeout(this.#timer);
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
      this.#socket = undefined;
    }
  }

  /** @param {string | Int16Array<ArrayBuffer>} data */
  #send(data) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(data);
  }
}

/** @type {(text: string) => Message} */
const parse = JSON.parse;
