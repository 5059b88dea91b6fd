resources: [../../app]
nameSuffix: -meter-ingestion
labels:
  - pairs: { app.kubernetes.io/component: meter-ingestion }
    includeSelectors: true
