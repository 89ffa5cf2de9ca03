apiVersion: apps/v1
kind: Deployment
metadata:
  name: audio-router
  labels: { app.kubernetes.io/component: service }
spec:
  # The mixer is one of a kind: two would both play the show.
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels: { app.kubernetes.io/name: audio-router }
  template:
    metadata:
      labels: { app.kubernetes.io/name: audio-router }
    spec:
      containers:
        - name: service
          image: openlines/audio-router
          resources:
            requests: { cpu: "500m", memory: 384Mi }
            limits: { memory: 1Gi }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: audio-router }
---
apiVersion: v1
kind: Service
metadata:
  name: audio-router
spec:
  selector: { app.kubernetes.io/name: audio-router }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: audio-router
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 100Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: audio-router
spec:
  # A drain would cut the show for some seconds, so it waits until someone deletes this pod between shows.
  maxUnavailable: 0
  selector:
    matchLabels: { app.kubernetes.io/name: audio-router }
