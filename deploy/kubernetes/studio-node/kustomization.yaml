# The cluster without its router, which runs beside the host's sound device: ./openlines node.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: openlines
resources: [../cluster, kafka-outside.yaml]
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - OPENLINES_URL_AUDIO_ROUTER=https://router.example.com
      # As on the studio computer: the queue gives callers their channels.
      - OPENLINES_AUDIO_CHANNELS=8
secretGenerator:
  - name: studio-node
    # KAFKA_PASSWORD=letters and digits
    envs: [secrets.env]
  - name: kafka-tls
    # The unencrypted PKCS#8 key for kafka.example.com, followed by its certificate chain.
    files: [kafka.pem]
patches:
  - path: kafka-listener.yaml
  - target: { name: audio-router }
    patch: |
      $patch: delete
      apiVersion: v1
      kind: Any
      metadata: { name: audio-router }
