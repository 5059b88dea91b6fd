# Replicas of an app read the same figures from the database, hence `max by`. docs/monitoring.md says what to do about each alert.
groups:
  - name: setsuden-apps
    rules:
      # By the one series that needs no database.
      - alert: SetsudenAppDown
        expr: |
          absent(setsuden_metric_unreadable{app="gateway"})
          or absent(setsuden_metric_unreadable{app="enrollment"})
          or absent(setsuden_metric_unreadable{app="dispatch"})
          or absent(setsuden_metric_unreadable{app="meter-ingestion"})
          or absent(setsuden_metric_unreadable{app="baseline"})
          or absent(setsuden_metric_unreadable{app="settlement"})
          or absent(setsuden_metric_unreadable{app="notification"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No replica of {{ $labels.app }} reports.

      - alert: SetsudenAppUnhealthy
        expr: max by (app) (setsuden_problems or setsuden_metric_unreadable{metric="problems"}) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The health check of {{ $labels.app }} fails; GET /health/ready says why.

      - alert: SetsudenRequestsFailing
        expr: |
          sum(rate(setsuden_http_request_duration_seconds_count{app="gateway", status=~"5.."}[5m]))
          / sum(rate(setsuden_http_request_duration_seconds_count{app="gateway"}[5m])) > 0.05
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value | humanizePercentage }} of requests fail on our side.'

      - alert: SetsudenMetricUnreadable
        expr: max by (app, metric) (setsuden_metric_unreadable) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.app }} cannot read {{ $labels.metric }}, so the alerts on it are blind.'

  - name: setsuden-bus
    rules:
      - alert: SetsudenOutboxStuck
        expr: max by (app) (setsuden_outbox_age_seconds) > 120
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: A message of {{ $labels.app }} has not left for {{ $value | humanizeDuration }}.

      - alert: SetsudenConsumerBehind
        expr: max by (app, topic) (setsuden_consumer_lag_seconds) > 600
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.app }} is {{ $value | humanizeDuration }} behind on {{ $labels.topic }}.'

      # The retailer's messages have no age, and expire after 14 days.
      - alert: SetsudenRetailerTopicBehind
        expr: max by (app, topic) (setsuden_consumer_lag_messages{topic!~"setsuden.internal..*"}) > 1000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.app }} is {{ $value }} messages behind on {{ $labels.topic }}.'

      - alert: SetsudenDeadLetters
        expr: max by (app, holds_closes) (setsuden_dead_letters) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.app }} has set messages aside: {{ $value }}.'

  - name: setsuden-programs
    rules:
      - alert: SetsudenReadingsMissing
        expr: |
          max by (program, event) (setsuden_event_sites{status="missing-data"})
          / sum by (program, event) (max by (program, event, status) (setsuden_event_sites{status!="not-accepted"}))
          > 0.05
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: '{{ $value | humanizePercentage }} of the sites in {{ $labels.event }} of {{ $labels.program }} lack readings.'

      - alert: SetsudenCloseOverdue
        expr: max by (program, period, kind, status) (setsuden_close_overdue_seconds) > 3600
        labels:
          # A held close waits for people, who may know.
          severity: '{{ if eq $labels.status "held" }}warning{{ else }}critical{{ end }}'
        annotations:
          summary: The {{ $labels.kind }} close of {{ $labels.program }} for {{ $labels.period }} is not finished.

      - alert: SetsudenPaymentsHeld
        expr: max(setsuden_payments_held) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: Bills and payouts are waiting.

      # Some terms give members an hour's notice.
      - alert: SetsudenNoticesLate
        expr: max by (channel) (setsuden_delivery_age_seconds{attempt="first"}) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A notice by {{ $labels.channel }} has been queued for {{ $value | humanizeDuration }}.

      # Only the operator can mend these, and until then members are not called.
      - alert: SetsudenMailBlocked
        expr: max by (cause) (setsuden_blocked_mails) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $value }} mails cannot leave ({{ $labels.cause }}).'

      # A few mailboxes are always full.
      - alert: SetsudenNoticesFailing
        expr: max by (channel) (setsuden_queued_deliveries{attempt="later"}) > 50
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} notices by {{ $labels.channel }} have failed, and wait for another try.'

      # A trigger never acts on stale data, so until it comes no event is called.
      - alert: SetsudenMarketDataStale
        expr: max(setsuden_market_data_alerts) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} triggers or feeds lack fresh market data.'
