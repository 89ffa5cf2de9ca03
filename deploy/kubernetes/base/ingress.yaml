apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: telephony-gateway
  annotations:
    # A socket lasts as long as a call or a show.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "21600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "21600"
spec:
  tls: [{ hosts: [calls.example.com], secretName: telephony-gateway-tls }]
  rules:
    - host: calls.example.com
      http:
        paths:
          - path: /api/twilio
            pathType: Prefix
            backend: { service: { name: telephony-gateway, port: { name: http } } }
          - path: /api/signalwire
            pathType: Prefix
            backend: { service: { name: telephony-gateway, port: { name: http } } }
          - path: /api/telnyx
            pathType: Prefix
            backend: { service: { name: telephony-gateway, port: { name: http } } }
          - path: /api/caller
            pathType: Prefix
            backend: { service: { name: telephony-gateway, port: { name: http } } }
          - path: /call-in
            pathType: Prefix
            backend: { service: { name: telephony-gateway, port: { name: http } } }
          - path: /q/health
            pathType: Prefix
            backend: { service: { name: telephony-gateway, port: { name: http } } }
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: dashboard
  annotations:
    # A socket lasts as long as a call or a show.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "21600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "21600"
    # The services state their own limits, and uploads stream through.
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
spec:
  tls: [{ hosts: [studio.example.com], secretName: dashboard-tls }]
  rules:
    - host: studio.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: dashboard, port: { name: http } } }
