# Push the image to your registry and name it below, then: kubectl apply -f docker/kubernetes.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: powerset
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: powerset
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: powerset
    spec:
      automountServiceAccountToken: false
      # These would be variables named POWERSET_*, like the server's own.
      enableServiceLinks: false
      # The drain, then time for a running request to reach its deadline and be sent.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: powerset
          image: powerset:0.1.0
          ports:
            - name: http
              containerPort: 8080
          env:
            # Left to its default, this would be the node's cores, and the memory bound would grow with them.
            - { name: POWERSET_WORKERS, value: "2" }
            - { name: POWERSET_QUEUE, value: "6" }
            - { name: POWERSET_MAX_CONNECTIONS, value: "512" }
            - { name: POWERSET_BODY_LIMIT, value: 8MiB }
            - { name: POWERSET_MEMORY_LIMIT, value: 256MiB }
            - { name: POWERSET_RESPONSE_LIMIT, value: 64MiB }
            - { name: POWERSET_DEADLINE, value: 30s }
            - { name: POWERSET_DRAIN, value: 10s }
            # kubectl create secret generic powerset --from-literal=token=... --from-literal=secret=... --from-literal=public-url=...
            - name: POWERSET_TOKEN
              valueFrom:
                secretKeyRef: { name: powerset, key: token, optional: true }
            # Links for students need the secret: without it, each replica opens only its own.
            - name: POWERSET_SECRET
              valueFrom:
                secretKeyRef: { name: powerset, key: secret, optional: true }
            - name: POWERSET_PUBLIC_URL
              valueFrom:
                secretKeyRef: { name: powerset, key: public-url, optional: true }
          resources:
            requests:
              cpu: "1"
              memory: 2Gi
            # Over the memory bound of the settings above; scripts/check-manifests.py checks that.
            # There is no CPU limit: large requests would use up the quota, and small ones be throttled too.
            limits:
              memory: 2Gi
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
---
apiVersion: v1
kind: Service
metadata:
  name: powerset
spec:
  selector:
    app.kubernetes.io/name: powerset
  ports:
    - name: http
      port: 80
      targetPort: http
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: powerset
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: powerset
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
