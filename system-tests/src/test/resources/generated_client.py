"""Generates a client from a studio's OpenAPI document, and uses it. Arguments: the studio's address, and a call on air."""

import importlib
import io
import json
import os
import pkgutil
import re
import subprocess
import sys

address, sid = sys.argv[1:]
with open("config.json", "w") as config:
    json.dump({"post_hooks": []}, config)
subprocess.run(
    [sys.executable, "-m", "openapi_python_client", "generate", "--path", "openapi.json", "--config", "config.json",
     "--meta", "none", "--output-path", "studio", "--fail-on-warning"],
    check=True,
)
sys.path.insert(0, os.getcwd())
importlib.invalidate_caches()

from studio import AuthenticatedClient, api, models
from studio.types import File

client = AuthenticatedClient(address, token=os.environ["OPENLINES_API_TOKEN"], raise_on_unexpected_status=True)
modules = {
    found.name.split(".")[-1]: importlib.import_module(found.name)
    for found in pkgutil.walk_packages(api.__path__, "studio.api.")
    if not found.ispkg
}


def call(operation, *arguments, **options):
    answer = modules[operation].sync_detailed(*arguments, client=client, **options)
    assert answer.status_code < 300, (operation, answer.status_code, answer.content)
    if hasattr(answer.parsed, "to_dict") and operation != "get_api_document":
        assert answer.parsed.to_dict().keys() == json.loads(answer.content).keys(), operation
    return answer.parsed


agent = call("create_agent", body=models.AgentForm(
    name="Generated", system_prompt="Answer the phone.", brain=models.AgentBrain.MODEL))
try:
    with open("openapi.json") as document:
        paths = json.load(document)["paths"]
    plain = [
        re.sub("(?=[A-Z])", "_", item["get"]["operationId"]).lower()
        for path, item in paths.items()
        if "get" in item and "{" not in path and "101" not in item["get"]["responses"]
    ]
    for operation in plain:
        assert call(operation, **({"q": "weather"} if operation == "search_transcripts" else {})) is not None, operation
    assert call("get_agent", agent.id).name == "Generated"
finally:
    call("delete_agent", agent.id)

show = call("get_current_show").id
assert call("get_call", sid).state is models.LineState.ON_AIR
assert call("get_show", show).id == show
assert call("get_show_transcript", show).show_id == show
assert "," in call("get_show_calls_csv", show)
assert call("preview_voice", body=models.VoicePreview(text="Yes.")).payload.read(4) == b"RIFF"
assert call("import_pronunciations", body=File(io.BytesIO(b"word,spoken\nnothing,\n"))).refused[0].row == 2
assert call("hold_call", sid, body=models.HoldCallBody(hold=models.HoldCallBodyHold.PRIORITY)).hold == "priority"
assert modules["get_call"].sync("none", client=client).status == 404
print(len(plain), "plain GETs parsed")
