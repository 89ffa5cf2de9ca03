apiVersion: apps/v1
kind: Deployment
metadata:
  name: telephony-gateway
  labels: { app.kubernetes.io/component: service }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: telephony-gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/name: telephony-gateway }
    spec:
      # Longer than the pause below and OPENLINES_DRAIN_SECONDS, in which its calls finish or move.
      terminationGracePeriodSeconds: 45
      containers:
        - name: service
          image: openlines/telephony-gateway
          # The ingress learns a moment late that a pod is going, and must not find it gone.
          lifecycle:
            preStop: { exec: { command: [sleep, "5"] } }
          resources:
            requests: { cpu: "250m", memory: 384Mi }
            limits: { memory: 1Gi }
      volumes:
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: telephony-gateway
spec:
  selector: { app.kubernetes.io/name: telephony-gateway }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: telephony-gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: telephony-gateway }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: telephony-gateway
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: telephony-gateway }
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 900 }
