# docs/operations.md says what to do about each. Check a change with: promtool test rules alerts.test.yml
groups:
  - name: open-lines
    rules:
      - alert: ServiceDown
        expr: max by (service) (up{job="open-lines"}) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "No replica of {{ $labels.service }} answers."

      # On Kubernetes, a service without a pod has no target that could be down.
      - alert: ServiceMissing
        expr: (count(max by (service) (up{job="open-lines"})) or vector(0)) < 7
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Prometheus finds only {{ $value }} of the seven services."

      - alert: ServiceRestarting
        expr: max by (service) (changes(process_start_time_seconds{job="open-lines"}[15m])) >= 3
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} has started {{ $value }} times in 15 minutes."

      - alert: KafkaUnreachable
        expr: max by (service) (openlines_kafka_connections == 0 or increase(openlines_kafka_responses_total[1m]) == 0)
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} gets no answer from Kafka."

      - alert: MessagesLost
        expr: sum by (service) (increase(openlines_messages_lost_total[10m])) > 0
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} gave up on messages that Kafka did not take."

      - alert: DeadLetters
        expr: sum by (service) (increase(openlines_dead_letters_total[10m])) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} could not handle a message."

      - alert: EventsWaiting
        expr: sum by (service) (rate(openlines_event_retries_total[1m])) > 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} waits for PostgreSQL, Redis or another service."

      - alert: StudioError
        expr: max by (id) (openlines_console_alert{level="error"})
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "The console shows the error {{ $labels.id }}."

      - alert: SlowWebhooks
        expr: histogram_quantile(0.95, sum by (le) (rate(openlines_http_request_seconds_bucket{kind="webhook", status=~"2xx|abandoned"}[2m]))) > 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Carriers wait more than a second for an answer."

      - alert: RequestsFailing
        expr: sum by (service) (rate(openlines_http_request_seconds_count{status="5xx"}[2m])) > 0.1
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} fails more than six requests a minute."

      - alert: AudioLate
        expr: histogram_quantile(0.95, sum by (le, service) (rate(openlines_kafka_delay_seconds_bucket{service=~"audio-router|telephony-gateway", topic=~"audio.(heard|return)"}[2m]))) > 0.1
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "Live sound takes more than 100 ms through Kafka to {{ $labels.service }}."

      - alert: AudioDropped
        expr: sum by (service, reason) (rate(openlines_audio_drops_total{reason!="slow_socket"}[1m])) > 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} loses audio: {{ $labels.reason }}."

      - alert: VoicesBreakingUp
        expr: sum(rate(openlines_mixer_underruns_total[2m])) / (sum(avg_over_time(openlines_mixer_voices[2m])) > 0) > 0.5
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Voices in the mixer run dry more often than every two seconds."

      - alert: QueueNearlyFull
        expr: max(openlines_queue_length) / (max(openlines_queue_places) > 0) > 0.9
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "More than nine in ten places in the queue are taken."

      - alert: SlowReplies
        expr: histogram_quantile(0.5, sum by (le) (rate(openlines_reply_seconds_bucket[5m]))) > 2.5
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Half of the AI's replies take more than 2.5 s."

      - alert: ProviderFailing
        expr: sum by (kind, provider) (increase(openlines_provider_errors_total[10m])) >= 3
        labels: { severity: warning }
        annotations:
          summary: "The {{ $labels.kind }} provider {{ $labels.provider }} keeps failing."

      - alert: MemoryNearlyFull
        expr: max by (service) (jvm_gc_live_data_size_bytes{job="open-lines"} / (jvm_gc_max_data_size_bytes > 0)) > 0.85
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} keeps more than 85% of its heap after a collection."

      - alert: FilesNearlyUsedUp
        expr: max by (service) (process_files_open_files{job="open-lines"} / process_files_max_files) > 0.8
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} has more than 80% of the files and sockets that it may open."
