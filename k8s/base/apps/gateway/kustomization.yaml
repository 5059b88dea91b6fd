resources: [../../app]
nameSuffix: -gateway
labels:
  - pairs: { app.kubernetes.io/component: gateway }
    includeSelectors: true
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value:
          name: SETSUDEN_ADMIN_KEY
          valueFrom: { secretKeyRef: { name: setsuden-gateway, key: SETSUDEN_ADMIN_KEY, optional: true } }
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value:
          name: OIDC_CLIENT_SECRET
          valueFrom: { secretKeyRef: { name: setsuden-gateway, key: OIDC_CLIENT_SECRET, optional: true } }
