apiVersion: apps/v1
kind: Deployment
metadata:
  name: ductwise
  labels:
    app.kubernetes.io/name: ductwise
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: ductwise
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: ductwise
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8000"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false  # they would set DUCTWISE_PORT
      terminationGracePeriodSeconds: 345  # over the pause below and DUCTWISE_STOP_SECONDS together
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: ductwise
      containers:
        - name: ductwise
          image: ductwise
          ports:
            - name: http
              containerPort: 8000
          envFrom:
            - configMapRef:
                name: ductwise-settings
          env:
            - name: DUCTWISE_API_KEYS
              valueFrom:
                secretKeyRef:
                  name: ductwise
                  key: api-keys
                  optional: true  # without the Secret, no key is asked for
          resources:
            requests:
              cpu: 500m
              memory: 1Gi  # two batches or systems of the largest size at once
              ephemeral-storage: 1Gi
            # No CPU limit: a heavy job would use up the quota, and small requests would be throttled with it.
            limits:
              memory: 6Gi  # two IFC files of the largest size at once
              ephemeral-storage: 5Gi
          startupProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 1
            failureThreshold: 60
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          lifecycle:
            preStop:
              exec:
                command: [sleep, "10"]  # requests keep coming until every node has dropped the pod from the Service
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp  # the files of heavy jobs
          emptyDir:
            sizeLimit: 4Gi
