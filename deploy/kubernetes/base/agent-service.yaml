apiVersion: apps/v1
kind: Deployment
metadata:
  name: agent-service
  labels: { app.kubernetes.io/component: service }
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: agent-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: agent-service }
    spec:
      containers:
        - name: service
          image: openlines/agent-service
          resources:
            requests: { cpu: "100m", memory: 256Mi }
            limits: { memory: 768Mi }
      volumes:
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: agent-service
spec:
  selector: { app.kubernetes.io/name: agent-service }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: agent-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: agent-service }
