"""A Pipecat phone agent, laid out as the one that Pipecat's own command generates. It prints its port once it listens.

Arguments: the model's URL, the hosted speech's URL, the Whisper model's folder, the folder of Piper's voices, the
Piper voice, the hosted voice, the greeting, and the system prompt with {} for the words that mark the line.
"""

import functools
import os
import socket
import sys
import threading
from pathlib import Path
from urllib.parse import parse_qs

import uvicorn
from fastapi import FastAPI, Request, Response, WebSocket
from faster_whisper import WhisperModel
from loguru import logger
from pipecat.audio.vad.silero import SileroVADAnalyzer
from pipecat.frames.frames import TTSSpeakFrame
from pipecat.pipeline.pipeline import Pipeline
from pipecat.pipeline.worker import PipelineParams, PipelineWorker
from pipecat.processors.aggregators.llm_context import LLMContext
from pipecat.processors.aggregators.llm_response_universal import LLMContextAggregatorPair, LLMUserAggregatorParams
from pipecat.runner.utils import parse_telephony_websocket
from pipecat.serializers.twilio import TwilioFrameSerializer
from pipecat.services.openai.llm import OpenAILLMService
from pipecat.services.openai.stt import OpenAISTTService
from pipecat.services.openai.tts import OpenAITTSService
from pipecat.services.piper.tts import PiperTTSService
from pipecat.services.whisper.stt import WhisperSTTService
from pipecat.transports.websocket.fastapi import FastAPIWebsocketParams, FastAPIWebsocketTransport
from pipecat.workers.runner import WorkerRunner
from piper import PiperVoice

MODEL_URL, SPEECH_URL, WHISPER, VOICES, PIPER_VOICE, HOSTED_VOICE, GREETING, PROMPT = sys.argv[1:]
KEY = "stand-in"

# Pipecat loads both models for each call. Here the calls share them, so that they stay warm as the studio's do.
PiperVoice.load = staticmethod(functools.cache(PiperVoice.load))


@functools.cache
def whisper() -> WhisperModel:
    return WhisperModel(WHISPER, device="cpu", compute_type="int8", cpu_threads=len(cores()))


def cores():
    return os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else range(os.cpu_count())


class SharedWhisper(WhisperSTTService):
    def _load(self):
        self._model = whisper()


def speech_services(speech: str):
    if speech == "local":
        return (
            SharedWhisper(settings=SharedWhisper.Settings(model=WHISPER)),
            PiperTTSService(download_dir=Path(VOICES), settings=PiperTTSService.Settings(voice=PIPER_VOICE)),
        )
    return (
        OpenAISTTService(api_key=KEY, base_url=SPEECH_URL),
        OpenAITTSService(
            api_key=KEY, base_url=SPEECH_URL, sample_rate=24000, settings=OpenAITTSService.Settings(voice=HOSTED_VOICE)
        ),
    )


app = FastAPI()


@app.post("/api/{speech}/voice")
async def voice(speech: str, request: Request) -> Response:
    caller = int(parse_qs((await request.body()).decode())["From"][0])
    stream = f'<Stream url="wss://tunnel.invalid/stream/{speech}/{caller}"/>'
    return Response(f"<Response><Connect>{stream}</Connect></Response>", media_type="text/xml")


@app.post("/api/{speech}/status")
async def status() -> Response:
    return Response(status_code=204)


@app.websocket("/stream/{speech}/{caller}")
async def stream(websocket: WebSocket, speech: str, caller: int) -> None:
    await websocket.accept()
    _, call = await parse_telephony_websocket(websocket)
    serializer = TwilioFrameSerializer(call["stream_id"], params=TwilioFrameSerializer.InputParams(auto_hang_up=False))
    transport = FastAPIWebsocketTransport(
        websocket, FastAPIWebsocketParams(audio_in_enabled=True, audio_out_enabled=True, serializer=serializer)
    )
    stt, tts = speech_services(speech)
    llm = OpenAILLMService(
        api_key=KEY,
        base_url=MODEL_URL,
        settings=OpenAILLMService.Settings(model=KEY, system_instruction=PROMPT.format(f"+{caller}")),
    )
    user, assistant = LLMContextAggregatorPair(
        LLMContext(), user_params=LLMUserAggregatorParams(vad_analyzer=SileroVADAnalyzer())
    )
    worker = PipelineWorker(
        Pipeline([transport.input(), stt, user, llm, tts, transport.output(), assistant]),
        params=PipelineParams(audio_in_sample_rate=16000, audio_out_sample_rate=8000),
        # A phone has no use for the events that are meant for a browser.
        enable_rtvi=False,
    )

    @transport.event_handler("on_client_connected")
    async def greet(*_):
        await worker.queue_frame(TTSSpeakFrame(GREETING))

    @transport.event_handler("on_client_disconnected")
    async def leave(*_):
        await worker.cancel()

    runner = WorkerRunner(handle_sigint=False)
    await runner.add_workers(worker)
    await runner.run()


def end_with_the_benchmark() -> None:
    sys.stdin.read()
    os._exit(0)


def main() -> None:
    logger.remove()
    logger.add(sys.stderr, level=os.environ.get("LOGURU_LEVEL", "WARNING"))
    threading.Thread(target=end_with_the_benchmark, daemon=True).start()
    listener = socket.create_server(("127.0.0.1", 0))
    # Accepted sockets inherit this, which uvicorn would see to on a socket of its own.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(listener.getsockname()[1], flush=True)
    uvicorn.Server(uvicorn.Config(app, log_level="warning", ws_per_message_deflate=False)).run([listener])


main()
