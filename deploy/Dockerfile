# One target for each service:
#   docker build -f deploy/Dockerfile --target dashboard -t openlines/dashboard .

FROM node:20-bookworm-slim AS node

FROM maven:3.9-eclipse-temurin-17 AS build
COPY --from=node /usr/local/bin /usr/local/bin
COPY --from=node /usr/local/lib/node_modules /usr/local/lib/node_modules
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./openlines build

FROM build AS models
ARG OPENLINES_WHISPER_MODEL=base
ARG OPENLINES_PIPER_VOICES=
# Silero's makers publish it as a Python package.
# hadolint ignore=DL3008
RUN apt-get update && apt-get install -y --no-install-recommends python3-pip \
    && rm -rf /var/lib/apt/lists/* \
    && OPENLINES_MODELS_DIR=/models ./openlines models

# ONNX Runtime, Piper and FFmpeg need glibc, so this cannot be Alpine. curl is for health checks.
FROM eclipse-temurin:17-jre-jammy AS runtime
# hadolint ignore=DL3008
RUN apt-get update && apt-get install -y --no-install-recommends curl libstdc++6 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --home-dir /tmp --no-create-home openlines \
    && install -d -o openlines /opt/openlines/data /opt/openlines/models
ENV OPENLINES_HTTP_HOST=0.0.0.0
ENV OPENLINES_DATA_DIR=/opt/openlines/data
ENV OPENLINES_MODELS_DIR=/opt/openlines/models
ENV OPENLINES_JSON_LOGS=on
ENV MALLOC_ARENA_MAX=2
ENV JDK_JAVA_OPTIONS="-XX:+UseSerialGC -Xmn24m -XX:MaxRAMPercentage=50 -XX:MetaspaceSize=160m -XX:+ExitOnOutOfMemoryError -XX:-UsePerfData -Djava.util.concurrent.ForkJoinPool.common.parallelism=4"
WORKDIR /opt/openlines
USER 10001
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s --start-period=3m CMD ["curl", "-fsS", "http://127.0.0.1:8080/q/health/ready"]
ENTRYPOINT ["java", "-jar", "app/quarkus-run.jar"]

# The optimising compiler repays its time only where there is much arithmetic: in the router and in transcription.
FROM runtime AS light
ENV JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1

# Live sound passes through the gateway, the router and the dashboard. ZGC collects without stopping them.
FROM runtime AS live
ENV JDK_JAVA_OPTIONS="-XX:+UseZGC -XX:SoftMaxHeapSize=192m -XX:ZUncommitDelay=30 -XX:MaxRAMPercentage=50 -XX:MetaspaceSize=160m -XX:+ExitOnOutOfMemoryError -XX:-UsePerfData -Djava.util.concurrent.ForkJoinPool.common.parallelism=4"

FROM live AS light-live
ENV JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1

FROM light-live AS telephony-gateway
COPY --from=build /src/telephony-gateway/target/quarkus-app app

FROM light AS call-queue-service
COPY --from=build /src/call-queue-service/target/quarkus-app app

FROM runtime AS transcription-service
COPY --from=models --chown=10001 /models/whisper models/whisper
COPY --from=models --chown=10001 /models/silero models/silero
COPY --from=build /src/transcription-service/target/quarkus-app app

FROM light AS agent-service
COPY --from=build /src/agent-service/target/quarkus-app app

FROM light AS tts-service
COPY --from=models --chown=10001 /models/piper models/piper
COPY --from=build /src/tts-service/target/quarkus-app app

FROM live AS audio-router
USER 0
# What Java Sound and the bundled FFmpeg link against.
# hadolint ignore=DL3008
RUN apt-get update && apt-get install -y --no-install-recommends libasound2 libpulse0 libxcb1 libxcb-shm0 libva2 libva-drm2 \
    && rm -rf /var/lib/apt/lists/*
USER 10001
COPY --from=build /src/audio-router/target/quarkus-app app

FROM light-live AS dashboard
COPY --from=build /src/dashboard/target/quarkus-app app
