resources: [../../app]
nameSuffix: -notification
labels:
  - pairs: { app.kubernetes.io/component: notification }
    includeSelectors: true
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value:
          name: SMTP_URL
          valueFrom: { secretKeyRef: { name: setsuden-notification, key: SMTP_URL, optional: true } }
