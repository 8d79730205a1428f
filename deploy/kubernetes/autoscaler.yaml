apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ductwise
  labels:
    app.kubernetes.io/name: ductwise
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: ductwise
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 80
