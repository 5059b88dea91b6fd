resources: [../../app]
nameSuffix: -settlement
labels:
  - pairs: { app.kubernetes.io/component: settlement }
    includeSelectors: true
