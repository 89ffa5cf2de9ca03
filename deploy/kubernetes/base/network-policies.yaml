# Nothing comes in but what is allowed below. Outgoing traffic is open, for carriers and providers.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: closed-by-default
spec:
  podSelector: {}
  policyTypes: [Ingress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: between-services
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
  ingress:
    - ports: [{ port: 8080 }]
      from:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: service }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: from-ingress
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/name, operator: In, values: [telephony-gateway, dashboard] }
  ingress:
    - ports: [{ port: 8080 }]
      from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: ingress-nginx }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: from-monitoring
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
  ingress:
    - ports: [{ port: 8080 }]
      from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
