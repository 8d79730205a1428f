apiVersion: v1
kind: Service
metadata:
  name: ductwise
  labels:
    app.kubernetes.io/name: ductwise
spec:
  selector:
    app.kubernetes.io/name: ductwise
  ports:
    - name: http
      port: 80
      targetPort: http
