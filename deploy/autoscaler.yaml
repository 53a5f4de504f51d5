apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: spares-api
  labels:
    app.kubernetes.io/name: spares-api
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: spares-api
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
