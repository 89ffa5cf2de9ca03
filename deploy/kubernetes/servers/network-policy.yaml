apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-servers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: server }
  ingress:
    - ports: [{ port: 9092 }, { port: 6379 }, { port: 5432 }]
      from:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: service }
