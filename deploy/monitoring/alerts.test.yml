# promtool test rules alerts.test.yml. Each series is healthy for ten minutes, and then is not.
rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="open-lines", service="telephony-gateway", instance="a"}', values: 0x30 }
      - { series: 'up{job="open-lines", service="telephony-gateway", instance="b"}', values: 1x10 0x20 }
    alert_rule_test:
      - { alertname: ServiceDown, eval_time: 10m }
      - alertname: ServiceDown
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, service: telephony-gateway }
            exp_annotations: { summary: "No replica of telephony-gateway answers." }
  - interval: 1m
    input_series:
      - { series: 'up{job="open-lines", service="telephony-gateway"}', values: 1x30 }
      - { series: 'up{job="open-lines", service="call-queue-service"}', values: 1x30 }
      - { series: 'up{job="open-lines", service="transcription-service"}', values: 1x30 }
      - { series: 'up{job="open-lines", service="agent-service"}', values: 1x30 }
      - { series: 'up{job="open-lines", service="tts-service"}', values: 1x10 stale }
      - { series: 'up{job="open-lines", service="audio-router"}', values: 1x30 }
      - { series: 'up{job="open-lines", service="dashboard"}', values: 1x30 }
    alert_rule_test:
      - { alertname: ServiceMissing, eval_time: 10m }
      - alertname: ServiceMissing
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Prometheus finds only 6 of the seven services." }
  - interval: 1m
    input_series:
      - { series: 'process_start_time_seconds{job="open-lines", service="telephony-gateway"}', values: 1x5 2x4 3 4x20 }
    alert_rule_test:
      - { alertname: ServiceRestarting, eval_time: 10m }
      - alertname: ServiceRestarting
        eval_time: 13m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway has started 3 times in 15 minutes." }
  - interval: 1m
    input_series:
      - { series: 'openlines_kafka_connections{service="telephony-gateway"}', values: 1x10 0x20 }
      - { series: 'openlines_kafka_responses_total{service="telephony-gateway"}', values: 0+30x30 }
    alert_rule_test:
      - { alertname: KafkaUnreachable, eval_time: 10m }
      - alertname: KafkaUnreachable
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway gets no answer from Kafka." }
  - interval: 1m
    input_series:
      - { series: 'openlines_kafka_connections{service="telephony-gateway"}', values: 1x30 }
      - { series: 'openlines_kafka_responses_total{service="telephony-gateway"}', values: 0+30x10 300x20 }
    alert_rule_test:
      - { alertname: KafkaUnreachable, eval_time: 10m }
      - alertname: KafkaUnreachable
        eval_time: 13m
        exp_alerts:
          - exp_labels: { severity: critical, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway gets no answer from Kafka." }
  - interval: 1m
    input_series:
      - { series: 'openlines_messages_lost_total{service="telephony-gateway"}', values: 0x10 1x20 }
    alert_rule_test:
      - { alertname: MessagesLost, eval_time: 10m }
      - alertname: MessagesLost
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway gave up on messages that Kafka did not take." }
  - interval: 1m
    input_series:
      - { series: 'openlines_dead_letters_total{service="telephony-gateway"}', values: 0x10 1x20 }
    alert_rule_test:
      - { alertname: DeadLetters, eval_time: 10m }
      - alertname: DeadLetters
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway could not handle a message." }
  - interval: 1m
    input_series:
      - { series: 'openlines_event_retries_total{service="telephony-gateway"}', values: 0x10 60+60x20 }
    alert_rule_test:
      - { alertname: EventsWaiting, eval_time: 10m }
      - alertname: EventsWaiting
        eval_time: 14m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway waits for PostgreSQL, Redis or another service." }
  - interval: 1m
    input_series:
      - { series: 'openlines_console_alert{id="no-model", level="info"}', values: 1x30 }
      - { series: 'openlines_console_alert{id="stream", level="error"}', values: _x11 1x20 }
    alert_rule_test:
      - { alertname: StudioError, eval_time: 10m }
      - alertname: StudioError
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, id: stream }
            exp_annotations: { summary: "The console shows the error stream." }
  - interval: 1m
    input_series:
      - { series: 'openlines_http_request_seconds_bucket{kind="webhook", status="2xx", le="0.1"}', values: 0+60x10 600x20 }
      - { series: 'openlines_http_request_seconds_bucket{kind="webhook", status="2xx", le="2.5"}', values: 0+60x30 }
      - { series: 'openlines_http_request_seconds_bucket{kind="webhook", status="2xx", le="+Inf"}', values: 0+60x30 }
    alert_rule_test:
      - { alertname: SlowWebhooks, eval_time: 10m }
      - alertname: SlowWebhooks
        eval_time: 14m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Carriers wait more than a second for an answer." }
  - interval: 1m
    input_series:
      - { series: 'openlines_http_request_seconds_count{service="telephony-gateway", status="5xx"}', values: 0+1x10 70+60x20 }
    alert_rule_test:
      - { alertname: RequestsFailing, eval_time: 10m }
      - alertname: RequestsFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway fails more than six requests a minute." }
  - interval: 1m
    input_series:
      - { series: 'openlines_kafka_delay_seconds_bucket{service="telephony-gateway", topic="audio.return", le="0.02"}', values: 0+60x10 600x20 }
      - { series: 'openlines_kafka_delay_seconds_bucket{service="telephony-gateway", topic="audio.return", le="0.35"}', values: 0+60x30 }
      - { series: 'openlines_kafka_delay_seconds_bucket{service="telephony-gateway", topic="audio.return", le="+Inf"}', values: 0+60x30 }
    alert_rule_test:
      - { alertname: AudioLate, eval_time: 10m }
      - alertname: AudioLate
        eval_time: 14m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "Live sound takes more than 100 ms through Kafka to telephony-gateway." }
  - interval: 1m
    input_series:
      - { series: 'openlines_audio_drops_total{service="telephony-gateway", reason="slow_socket"}', values: 0+600x30 }
      - { series: 'openlines_audio_drops_total{service="telephony-gateway", reason="stale"}', values: 0x10 600+600x20 }
    alert_rule_test:
      - { alertname: AudioDropped, eval_time: 10m }
      - alertname: AudioDropped
        eval_time: 13m
        exp_alerts:
          - exp_labels: { severity: critical, service: telephony-gateway, reason: stale }
            exp_annotations: { summary: "telephony-gateway loses audio: stale." }
  - interval: 1m
    input_series:
      - { series: 'openlines_mixer_voices', values: 3x30 }
      - { series: 'openlines_mixer_underruns_total', values: 0+6x10 300+300x20 }
    alert_rule_test:
      - { alertname: VoicesBreakingUp, eval_time: 10m }
      - alertname: VoicesBreakingUp
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Voices in the mixer run dry more often than every two seconds." }
  - interval: 1m
    input_series:
      - { series: 'openlines_queue_places', values: 100x30 }
      - { series: 'openlines_queue_length', values: 90x10 91x20 }
    alert_rule_test:
      - { alertname: QueueNearlyFull, eval_time: 10m }
      - alertname: QueueNearlyFull
        eval_time: 14m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "More than nine in ten places in the queue are taken." }
  - interval: 1m
    input_series:
      - { series: 'openlines_reply_seconds_bucket{le="1.0"}', values: 0+60x10 600x20 }
      - { series: 'openlines_reply_seconds_bucket{le="5.0"}', values: 0+60x30 }
      - { series: 'openlines_reply_seconds_bucket{le="+Inf"}', values: 0+60x30 }
    alert_rule_test:
      - { alertname: SlowReplies, eval_time: 10m }
      - alertname: SlowReplies
        eval_time: 21m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Half of the AI's replies take more than 2.5 s." }
  - interval: 1m
    input_series:
      - { series: 'openlines_provider_errors_total{kind="llm", provider="openai"}', values: 0x5 1x4 5x20 }
    alert_rule_test:
      - { alertname: ProviderFailing, eval_time: 10m }
      - alertname: ProviderFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: warning, kind: llm, provider: openai }
            exp_annotations: { summary: "The llm provider openai keeps failing." }
  - interval: 1m
    input_series:
      - { series: 'jvm_gc_max_data_size_bytes{job="open-lines", service="telephony-gateway"}', values: 100x30 }
      - { series: 'jvm_gc_live_data_size_bytes{job="open-lines", service="telephony-gateway"}', values: 50x10 90x20 }
    alert_rule_test:
      - { alertname: MemoryNearlyFull, eval_time: 10m }
      - alertname: MemoryNearlyFull
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway keeps more than 85% of its heap after a collection." }
  - interval: 1m
    input_series:
      - { series: 'process_files_max_files{job="open-lines", service="telephony-gateway"}', values: 1000x30 }
      - { series: 'process_files_open_files{job="open-lines", service="telephony-gateway"}', values: 300x10 900x20 }
    alert_rule_test:
      - { alertname: FilesNearlyUsedUp, eval_time: 10m }
      - alertname: FilesNearlyUsedUp
        eval_time: 14m
        exp_alerts:
          - exp_labels: { severity: warning, service: telephony-gateway }
            exp_annotations: { summary: "telephony-gateway has more than 80% of the files and sockets that it may open." }
