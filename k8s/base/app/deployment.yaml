apiVersion: apps/v1
kind: Deployment
metadata:
  name: setsuden
spec:
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  template:
    metadata:
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '9464' }
    spec:
      terminationGracePeriodSeconds: 60
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/name: setsuden } }
      containers:
        - name: setsuden
          args: [serve, $(APP)]
          env:
            - name: APP
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/component']" } }
          ports:
            - { name: http, containerPort: 3000 }
            - { name: monitoring, containerPort: 9464 }
          resources:
            requests: { cpu: 100m, memory: 512Mi }
            limits: { memory: 1Gi }
          startupProbe:
            httpGet: { port: http, path: /health/live }
            periodSeconds: 2
            failureThreshold: 60
          # Patient, since a large batch can keep the process busy for seconds.
          livenessProbe:
            httpGet: { port: http, path: /health/live }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { port: monitoring, path: /health/serving }
            timeoutSeconds: 10
            failureThreshold: 6
          # Requests keep coming until every node has heard that the pod is going.
          lifecycle:
            preStop: { exec: { command: [sleep, '5'] } }
