# The seven services. They need a ConfigMap named settings and a Secret named secrets: see ../cluster.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - telephony-gateway.yaml
  - call-queue-service.yaml
  - transcription-service.yaml
  - agent-service.yaml
  - tts-service.yaml
  - audio-router.yaml
  - dashboard.yaml
  - ingress.yaml
  - network-policies.yaml
patches:
  - path: every-service.yaml
    target: { kind: Deployment, labelSelector: app.kubernetes.io/component=service }
