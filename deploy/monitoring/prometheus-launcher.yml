# For ./openlines up, whose services move between ports: the dashboard passes their metrics on.
# Put the value of OPENLINES_METRICS_TOKEN in a file named metrics-token, beside this one.
global:
  scrape_interval: 10s
  evaluation_interval: 10s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: open-lines
    authorization: { credentials_file: metrics-token }
    static_configs:
      - targets:
          - telephony-gateway
          - call-queue-service
          - transcription-service
          - agent-service
          - tts-service
          - audio-router
          - dashboard
    relabel_configs:
      - { source_labels: [__address__], target_label: service }
      - { source_labels: [__address__], target_label: instance }
      - { source_labels: [__address__], replacement: /q/metrics/$1, target_label: __metrics_path__ }
      - { replacement: "127.0.0.1:8000", target_label: __address__ }
