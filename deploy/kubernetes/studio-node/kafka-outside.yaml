apiVersion: v1
kind: Service
metadata:
  name: kafka-outside
spec:
  type: LoadBalancer
  selector: { app.kubernetes.io/name: kafka }
  ports: [{ name: node, port: 9094 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: from-studio-node
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: kafka }
  ingress:
    - ports: [{ port: 9094 }]
