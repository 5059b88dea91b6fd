resources: [../../app]
nameSuffix: -dispatch
labels:
  - pairs: { app.kubernetes.io/component: dispatch }
    includeSelectors: true
