# Brings the schemas up to date, and creates the topics. Until it has, a new pod ends and says so.
apiVersion: batch/v1
kind: Job
metadata:
  name: setsuden-migrate
spec:
  backoffLimit: 6
  template:
    metadata:
      labels: { app.kubernetes.io/component: migrate }
    spec:
      restartPolicy: Never
      containers:
        - name: setsuden
          args: [migrate]
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 512Mi }
