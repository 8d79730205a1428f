apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ductwise
  labels:
    app.kubernetes.io/name: ductwise
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: ductwise
