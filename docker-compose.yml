# The whole studio in containers: deploy/secrets.sh .env && docker compose up --build -d
# See docs/deploy.md.
name: openlines

x-environment: &environment
  OPENLINES_INTERNAL_TOKEN: ${OPENLINES_INTERNAL_TOKEN:?run deploy/secrets.sh .env}
  OPENLINES_API_TOKEN: ${OPENLINES_API_TOKEN:?run deploy/secrets.sh .env}
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  REDIS_URL: redis://:${REDIS_PASSWORD:?run deploy/secrets.sh .env}@redis:6379
  DATABASE_URL: postgres://openlines:${POSTGRES_PASSWORD:?run deploy/secrets.sh .env}@postgres:5432/openlines
  OPENLINES_INSTANCE: studio
  # What .env says of these is about the computer outside the containers.
  OPENLINES_AUDIO_DEVICE: ""
  OPENLINES_HOST_MIC: ""
  OPENLINES_HOST_HEADPHONES: ""
  OPENLINES_VAD_MODEL: ""
  OPENLINES_MODELS_DIR: /opt/openlines/models

x-kept-running: &kept-running
  restart: unless-stopped
  logging:
    driver: local

x-service: &service
  <<: *kept-running
  env_file:
    - path: .env
      required: false
  environment: *environment
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, curl, -fsS, "http://127.0.0.1:8080/q/health/ready"]
    interval: 10s
    timeout: 3s
    start_period: 3m
  depends_on:
    kafka: { condition: service_healthy }
    redis: { condition: service_healthy }
    postgres: { condition: service_healthy }

services:
  telephony-gateway:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: telephony-gateway }
    image: openlines/telephony-gateway
    mem_limit: 1g
    ports: ["127.0.0.1:8001:8080"]

  call-queue-service:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: call-queue-service }
    image: openlines/call-queue-service
    mem_limit: 768m

  transcription-service:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: transcription-service }
    image: openlines/transcription-service
    mem_limit: 3g
    # Speech gets the processor time that audio leaves.
    cpu_shares: 256

  agent-service:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: agent-service }
    image: openlines/agent-service
    mem_limit: 768m

  tts-service:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: tts-service }
    image: openlines/tts-service
    mem_limit: 1536m
    # Speech gets the processor time that audio leaves.
    cpu_shares: 256
    volumes: ["tts-service:/opt/openlines/data"]

  audio-router:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: audio-router }
    image: openlines/audio-router
    mem_limit: 1g
    volumes: ["audio-router:/opt/openlines/data"]

  dashboard:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile, target: dashboard }
    image: openlines/dashboard
    mem_limit: 768m
    ports: ["127.0.0.1:8000:8080"]

  kafka:
    <<: *kept-running
    image: apache/kafka:4.1.1
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data/log
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_BROKER_SESSION_TIMEOUT_MS: "3000"
      KAFKA_BROKER_HEARTBEAT_INTERVAL_MS: "400"
      KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: "15000"
      KAFKA_LOG_SEGMENT_BYTES: "33554432"
      KAFKA_HEAP_OPTS: -Xms256m -Xmx512m
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]
      interval: 5s
      start_period: 1m

  redis:
    <<: *kept-running
    image: redis:7.2-alpine
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s

  postgres:
    <<: *kept-running
    image: postgres:17-alpine
    # Logged statements and recycled log files would keep callers' numbers after an erasure.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse, -c, wal_recycle=off]
    environment:
      POSTGRES_USER: openlines
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, openlines]
      interval: 5s
      start_period: 1m

  # docker compose --profile tunnel up -d. In Cloudflare, point the tunnel at http://telephony-gateway:8080.
  tunnel:
    <<: *kept-running
    profiles: [tunnel]
    image: cloudflare/cloudflared:2025.8.1
    command: [tunnel, --no-autoupdate, run]
    environment:
      TUNNEL_TOKEN: ${CLOUDFLARE_TUNNEL_TOKEN:-}
    depends_on:
      telephony-gateway: { condition: service_healthy }

  # docker compose --profile monitoring up -d. See docs/operations.md.
  prometheus:
    <<: *kept-running
    profiles: [monitoring]
    image: prom/prometheus:v3.5.0
    secrets: [metrics-token]
    volumes:
      - ./deploy/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    <<: *kept-running
    profiles: [monitoring]
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    secrets: [metrics-token]
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/metrics-token
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/open-lines.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./deploy/monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/open-lines.yml:ro
      - ./deploy/monitoring/grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/open-lines.yml:ro
      - ./deploy/monitoring/grafana/open-lines.json:/etc/grafana/dashboards/open-lines.json:ro

secrets:
  metrics-token: { environment: OPENLINES_METRICS_TOKEN }

volumes:
  prometheus:
  kafka:
  redis:
  postgres:
  tts-service:
  audio-router:
