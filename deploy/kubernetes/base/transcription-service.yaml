apiVersion: apps/v1
kind: Deployment
metadata:
  name: transcription-service
  labels: { app.kubernetes.io/component: service }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: transcription-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: transcription-service }
    spec:
      containers:
        - name: service
          image: openlines/transcription-service
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { memory: 3Gi }
      volumes:
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: transcription-service
spec:
  selector: { app.kubernetes.io/name: transcription-service }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: transcription-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: transcription-service }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: transcription-service
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: transcription-service }
  minReplicas: 2
  # More than OPENLINES_PARTITIONS would have nothing to do.
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 900 }
