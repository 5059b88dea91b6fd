# What the apps and the migrations have in common. The patch's target decides the kind.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      automountServiceAccountToken: false
      # A Service named `kafka` would otherwise set variables that look like ours.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: setsuden
          image: setsuden:0.2.0
          envFrom:
            - configMapRef: { name: setsuden }
            - secretRef: { name: setsuden }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /tmp }
            - { name: certificates, mountPath: /etc/setsuden, readOnly: true }
      volumes:
        - { name: scratch, emptyDir: {} }
        - name: certificates
          secret: { secretName: setsuden-certificates, optional: true }
