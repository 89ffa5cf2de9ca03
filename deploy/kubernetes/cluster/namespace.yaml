apiVersion: v1
kind: Namespace
metadata:
  name: openlines
  labels: { pod-security.kubernetes.io/enforce: restricted }
