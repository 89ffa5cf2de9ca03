apiVersion: apps/v1
kind: Deployment
metadata:
  name: tts-service
  labels: { app.kubernetes.io/component: service }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: tts-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: tts-service }
    spec:
      containers:
        - name: service
          image: openlines/tts-service
          resources:
            requests: { cpu: "500m", memory: 512Mi }
            limits: { memory: 1536Mi }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: tts-service }
---
apiVersion: v1
kind: Service
metadata:
  name: tts-service
spec:
  selector: { app.kubernetes.io/name: tts-service }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: tts-service
spec:
  # Replicas share pronunciations, keys and the cache of prompts.
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 1Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: tts-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: tts-service }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: tts-service
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: tts-service }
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
