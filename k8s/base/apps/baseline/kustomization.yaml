resources: [../../app]
nameSuffix: -baseline
labels:
  - pairs: { app.kubernetes.io/component: baseline }
    includeSelectors: true
