# For a Prometheus in the namespace monitoring that may list the studio's pods.
# Mount the value of OPENLINES_METRICS_TOKEN as /run/secrets/metrics-token.
global:
  scrape_interval: 10s
  evaluation_interval: 10s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: open-lines
    metrics_path: /q/metrics
    authorization: { credentials_file: /run/secrets/metrics-token }
    kubernetes_sd_configs:
      - role: pod
        namespaces: { names: [openlines] }
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_component, __meta_kubernetes_pod_container_port_name]
        regex: service;http
        action: keep
      - { source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_name], target_label: service }
      - { source_labels: [__meta_kubernetes_pod_name], target_label: instance }

  # With a studio node, the router is reached through the dashboard.
  # - job_name: studio-node
  #   metrics_path: /q/metrics/audio-router
  #   authorization: { credentials_file: /run/secrets/metrics-token }
  #   static_configs:
  #     - targets: ["dashboard.openlines:8080"]
  #       labels: { job: open-lines, service: audio-router }
