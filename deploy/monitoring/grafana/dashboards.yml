apiVersion: 1
providers:
  - { name: Open Lines, type: file, options: { path: /etc/grafana/dashboards } }
