"""An AG-UI backend whose input is validated, and whose events are encoded, by the ag-ui-protocol package."""

import json
from http.server import BaseHTTPRequestHandler, HTTPServer

from ag_ui import core
from ag_ui.encoder import EventEncoder


def events(run):
    yield core.RunStartedEvent(thread_id=run.thread_id, run_id=run.run_id)
    yield core.StateSnapshotEvent(snapshot={"never": "spoken"})
    last = run.messages[-1]
    if last.role == "tool":
        text = f"Tool {last.tool_call_id} gave {last.content} I was sent {len(run.messages)} messages."
        yield core.TextMessageChunkEvent(message_id="m2", delta=text)
    else:
        yield core.TextMessageStartEvent(message_id="m1", role="assistant")
        for piece in ("You ", "said ", last.content):
            yield core.TextMessageContentEvent(message_id="m1", delta=piece)
        yield core.TextMessageEndEvent(message_id="m1")
        yield core.ToolCallChunkEvent(tool_call_id="t1", tool_call_name="its_own_search", delta="{}")
        yield core.ToolCallResultEvent(message_id="r1", tool_call_id="t1", content="never spoken")
        yield core.ToolCallStartEvent(tool_call_id="t2", tool_call_name=run.tools[0].name)
        arguments = json.dumps({"message": last.content})
        for piece in (arguments[:5], arguments[5:]):
            yield core.ToolCallArgsEvent(tool_call_id="t2", delta=piece)
        yield core.ToolCallEndEvent(tool_call_id="t2")
    yield core.RunFinishedEvent(thread_id=run.thread_id, run_id=run.run_id)


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        run = core.RunAgentInput.model_validate_json(self.rfile.read(int(self.headers["Content-Length"])))
        encoder = EventEncoder(accept=self.headers["Accept"])
        self.send_response(200)
        self.send_header("Content-Type", encoder.get_content_type())
        self.end_headers()
        for event in events(run):
            self.wfile.write(encoder.encode(event).encode())


server = HTTPServer(("127.0.0.1", 0), Handler)
print(f"http://127.0.0.1:{server.server_port}/", flush=True)
server.serve_forever()
