# Any one app. Each folder in ../apps gives it a name.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: { app.kubernetes.io/name: setsuden }
    includeSelectors: true
resources: [deployment.yaml, service.yaml, disruption-budget.yaml]
