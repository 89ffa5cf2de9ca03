apiVersion: apps/v1
kind: Deployment
metadata:
  name: dashboard
  labels: { app.kubernetes.io/component: service }
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: dashboard }
  template:
    metadata:
      labels: { app.kubernetes.io/name: dashboard }
    spec:
      containers:
        - name: service
          image: openlines/dashboard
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
  name: dashboard
spec:
  selector: { app.kubernetes.io/name: dashboard }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dashboard
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: dashboard }
