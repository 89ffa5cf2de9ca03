# One node each of Kafka, Redis and PostgreSQL. Leave this out to use servers of your own.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [kafka.yaml, redis.yaml, postgres.yaml, network-policy.yaml]
patches:
  - path: addresses.yaml
    target: { kind: Deployment, labelSelector: app.kubernetes.io/component=service }
