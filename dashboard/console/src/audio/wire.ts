// The audio socket, in a worker of its own so that a busy page never holds a frame up.
import { socketUrl } from "../studio/http";
import { FRAME_SAMPLES } from "./playout";

export type WireState = "on" | "reconnecting" | "taken_over";

const TAKEN_OVER = 4001;
const RETRY_MS = 500;
/** A frame that would wait behind 200 ms of others is dropped: late speech is worse than a gap. */
const MAX_UNSENT_BYTES = 10 * FRAME_SAMPLES * 2;
/** A connection that has taken no frame for this long is dead, whatever the browser thinks. */
const MAX_DROPPED_FRAMES = 150;

const report = (state: WireState) => postMessage(state);

function connect(worklet: MessagePort): void {
  const socket = new WebSocket(socketUrl("/api/host/audio"));
  let dropped = 0;
  const retry = () => {
    socket.onclose = socket.onmessage = worklet.onmessage = null;
    socket.close();
    report("reconnecting");
    setTimeout(() => connect(worklet), RETRY_MS);
  };
  socket.binaryType = "arraybuffer";
  socket.onopen = () => report("on");
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => worklet.postMessage(data, [data]);
  socket.onclose = ({ code }) => (code === TAKEN_OVER ? report("taken_over") : retry());
  worklet.onmessage = ({ data }: MessageEvent<Int16Array<ArrayBuffer>>) => {
    if (socket.readyState !== WebSocket.OPEN) return;
    dropped = socket.bufferedAmount > MAX_UNSENT_BYTES ? dropped + 1 : 0;
    if (dropped === 0) socket.send(data);
    else if (dropped > MAX_DROPPED_FRAMES) retry();
  };
}

onmessage = ({ ports: [worklet] }) => {
  if (worklet) connect(worklet);
};
