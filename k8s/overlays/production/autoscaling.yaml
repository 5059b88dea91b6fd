# By processor use, which is what a backlog costs them. A new replica makes Kafka rebalance, so they shrink slowly.
# Each replica keeps up to 10 connections to PostgreSQL.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: setsuden-gateway
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: setsuden-gateway }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 80 } }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 900 }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: setsuden-meter-ingestion
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: setsuden-meter-ingestion }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 80 } }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 900 }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: setsuden-baseline
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: setsuden-baseline }
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 80 } }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 900 }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: setsuden-notification
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: setsuden-notification }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 80 } }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 900 }
