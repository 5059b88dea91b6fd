resources: [../../app]
nameSuffix: -enrollment
labels:
  - pairs: { app.kubernetes.io/component: enrollment }
    includeSelectors: true
