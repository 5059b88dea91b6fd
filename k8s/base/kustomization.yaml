# One replica of each app. Kafka, PostgreSQL, the way in and the secrets are yours; see docs/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: { app.kubernetes.io/name: setsuden }
    includeTemplates: true
resources:
  - apps/gateway
  - apps/enrollment
  - apps/dispatch
  - apps/meter-ingestion
  - apps/baseline
  - apps/settlement
  - apps/notification
  - migrations.yaml
  - network-policies.yaml
patches:
  - { path: pod.yaml, target: { kind: Deployment } }
  - { path: pod.yaml, target: { kind: Job } }
configMapGenerator:
  - name: setsuden
    literals:
      - KAFKA_BROKERS=kafka:9092
      - KAFKA_PARTITIONS=4
      - KAFKA_REPLICATION_FACTOR=1
      - SETSUDEN_MIGRATE_AT_START=false
      - SETSUDEN_PUBLIC_URL=http://127.0.0.1:3000
      - SETSUDEN_ENROLLMENT_URL=http://setsuden-enrollment:3000
      - SETSUDEN_DISPATCH_URL=http://setsuden-dispatch:3000
      - SETSUDEN_METER_INGESTION_URL=http://setsuden-meter-ingestion:3000
      - SETSUDEN_BASELINE_URL=http://setsuden-baseline:3000
      - SETSUDEN_SETTLEMENT_URL=http://setsuden-settlement:3000
      - SETSUDEN_NOTIFICATION_URL=http://setsuden-notification:3000
