apiVersion: v1
kind: Service
metadata:
  name: spares-api
  labels:
    app.kubernetes.io/name: spares-api
spec:
  selector:
    app.kubernetes.io/name: spares-api
  ports:
    - name: http
      port: 80
      targetPort: http
