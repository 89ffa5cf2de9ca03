# For Compose, where each service is reached by its name.
global:
  scrape_interval: 10s
  evaluation_interval: 10s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: open-lines
    metrics_path: /q/metrics
    authorization: { credentials_file: /run/secrets/metrics-token }
    static_configs:
      - targets:
          - telephony-gateway:8080
          - call-queue-service:8080
          - transcription-service:8080
          - agent-service:8080
          - tts-service:8080
          - audio-router:8080
          - dashboard:8080
    relabel_configs:
      - { source_labels: [__address__], regex: "(.+):8080", target_label: service }
