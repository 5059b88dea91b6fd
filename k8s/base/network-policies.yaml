# Nothing comes in or goes out but what is listed. Your servers are known here only by their ports: add their addresses.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: setsuden-all
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: setsuden }
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: monitoring }]
      from:
        - namespaceSelector: { matchLabels: { setsuden/monitoring: 'true' } }
  egress:
    - ports:
        - { port: 53, protocol: UDP }
        - { port: 53 }
        - { port: 5432 } # PostgreSQL
        - { port: 9092, endPort: 9096 } # Kafka
        - { port: 4318 } # OTLP
---
# The one way in. It reaches the services, and the OpenID Connect provider.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: setsuden-gateway
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: setsuden, app.kubernetes.io/component: gateway }
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: http }]
      from:
        - namespaceSelector: { matchLabels: { setsuden/gateway-access: 'true' } }
  egress:
    - ports: [{ port: 3000 }]
      to:
        - podSelector: { matchLabels: { app.kubernetes.io/name: setsuden } }
    - ports: [{ port: 443 }]
---
# A service answers only the gateway.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: setsuden-services
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: setsuden }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: http }]
      from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: setsuden, app.kubernetes.io/component: gateway }
---
# Mail and webhooks. Link-local addresses, where a cloud keeps its credentials, are left out.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: setsuden-notification
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: setsuden, app.kubernetes.io/component: notification }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 25 }, { port: 465 }, { port: 587 }, { port: 443 }]
      to:
        - namespaceSelector: {}
        - ipBlock: { cidr: 0.0.0.0/0, except: [169.254.0.0/16] }
