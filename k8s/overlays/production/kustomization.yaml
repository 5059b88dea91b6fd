# Change the image, the brokers and the addresses to yours.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: setsuden
resources: [../../base, namespace.yaml, autoscaling.yaml]
images:
  - { name: setsuden, newName: your-team/setsuden, newTag: 0.2.0 }
# Most of their writing takes turns, so a second replica is for availability. autoscaling.yaml scales the others.
replicas:
  - { name: setsuden-enrollment, count: 2 }
  - { name: setsuden-dispatch, count: 2 }
  - { name: setsuden-settlement, count: 2 }
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value:
          requests: { cpu: 500m, memory: 1Gi }
          limits: { memory: 2Gi }
  # An upload is sorted in a scratch file.
  - target: { kind: Deployment, name: setsuden-meter-ingestion }
    patch: |
      - { op: add, path: /spec/template/spec/containers/0/resources/requests/ephemeral-storage, value: 20Gi }
configMapGenerator:
  - name: setsuden
    behavior: merge
    literals:
      - KAFKA_BROKERS=kafka-0.example.com:9093,kafka-1.example.com:9093,kafka-2.example.com:9093
      - KAFKA_TLS=true
      - KAFKA_PARTITIONS=12
      - KAFKA_REPLICATION_FACTOR=3
      - KAFKA_MIN_INSYNC_REPLICAS=2
      - SETSUDEN_PUBLIC_URL=https://setsuden.example.com
      - SETSUDEN_TRUSTED_PROXIES=10.0.0.0/8
      - SMTP_FROM=Setsuden <setsuden@example.com>
