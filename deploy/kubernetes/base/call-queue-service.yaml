apiVersion: apps/v1
kind: Deployment
metadata:
  name: call-queue-service
  labels: { app.kubernetes.io/component: service }
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: call-queue-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: call-queue-service }
    spec:
      containers:
        - name: service
          image: openlines/call-queue-service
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
  name: call-queue-service
spec:
  selector: { app.kubernetes.io/name: call-queue-service }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: call-queue-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: call-queue-service }
