# A whole studio. Make secrets.env with deploy/secrets.sh, and put your own names here and in ../base/ingress.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: openlines
resources: [namespace.yaml, ../base]
components: [../servers]
configMapGenerator:
  - name: settings
    literals:
      - OPENLINES_PUBLIC_URL=https://calls.example.com
      - OPENLINES_CONSOLE_URL=https://studio.example.com
      - OPENLINES_PARTITIONS=8
      - OPENLINES_DRAIN_SECONDS=30
secretGenerator:
  - name: secrets
    envs: [secrets.env]
images:
  - { name: openlines/telephony-gateway, newName: registry.example.com/openlines/telephony-gateway, newTag: 0.1.0 }
  - { name: openlines/call-queue-service, newName: registry.example.com/openlines/call-queue-service, newTag: 0.1.0 }
  - { name: openlines/transcription-service, newName: registry.example.com/openlines/transcription-service, newTag: 0.1.0 }
  - { name: openlines/agent-service, newName: registry.example.com/openlines/agent-service, newTag: 0.1.0 }
  - { name: openlines/tts-service, newName: registry.example.com/openlines/tts-service, newTag: 0.1.0 }
  - { name: openlines/audio-router, newName: registry.example.com/openlines/audio-router, newTag: 0.1.0 }
  - { name: openlines/dashboard, newName: registry.example.com/openlines/dashboard, newTag: 0.1.0 }
