# promtool test rules monitoring/alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: an app that stops reporting, one with a lasting problem, and one whose database hangs
    interval: 1m
    input_series:
      - { series: 'setsuden_metric_unreadable{app="gateway", metric="problems"}', values: 0x20 }
      - { series: 'setsuden_metric_unreadable{app="enrollment", metric="problems"}', values: 0x20 }
      - { series: 'setsuden_metric_unreadable{app="dispatch", metric="problems"}', values: 0x20 }
      - { series: 'setsuden_problems{app="enrollment"}', values: 0 1 1 0x20 }
      - { series: 'setsuden_problems{app="dispatch"}', values: 0 1x20 }
      - { series: 'setsuden_metric_unreadable{app="meter-ingestion", metric="problems"}', values: 0x20 }
      - { series: 'setsuden_metric_unreadable{app="baseline", metric="problems"}', values: 0 0 stale }
      - { series: 'setsuden_metric_unreadable{app="settlement", metric="problems"}', values: 0 1x20 }
      - { series: 'setsuden_metric_unreadable{app="notification", metric="problems"}', values: 0x20 }
    alert_rule_test:
      - { eval_time: 3m, alertname: SetsudenAppDown }
      - eval_time: 4m
        alertname: SetsudenAppDown
        exp_alerts:
          - exp_labels: { app: baseline, severity: critical }
            exp_annotations:
              summary: 'No replica of baseline reports.'
      - { eval_time: 5m, alertname: SetsudenAppUnhealthy }
      - eval_time: 6m
        alertname: SetsudenAppUnhealthy
        exp_alerts:
          - exp_labels: { app: dispatch, severity: critical }
            exp_annotations:
              summary: 'The health check of dispatch fails; GET /health/ready says why.'
          - exp_labels: { app: settlement, severity: critical }
            exp_annotations:
              summary: 'The health check of settlement fails; GET /health/ready says why.'

  - name: failures count, and callers' mistakes do not
    interval: 1m
    input_series:
      - { series: 'setsuden_http_request_duration_seconds_count{app="gateway", status="200"}', values: 0+50x20 }
      - { series: 'setsuden_http_request_duration_seconds_count{app="gateway", status="422"}', values: 0+40x20 }
      - { series: 'setsuden_http_request_duration_seconds_count{app="gateway", status="503"}', values: 0+10x20 }
    alert_rule_test:
      - { eval_time: 5m, alertname: SetsudenRequestsFailing }
      - eval_time: 15m
        alertname: SetsudenRequestsFailing
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: '10% of requests fail on our side.'

  - name: a gauge that cannot be read
    interval: 1m
    input_series:
      - { series: 'setsuden_metric_unreadable{app="baseline", metric="event_sites"}', values: 1x20 }
      - { series: 'setsuden_metric_unreadable{app="baseline", metric="problems"}', values: 0x20 }
    alert_rule_test:
      - eval_time: 15m
        alertname: SetsudenMetricUnreadable
        exp_alerts:
          - exp_labels: { app: baseline, metric: event_sites, severity: warning }
            exp_annotations:
              summary: 'baseline cannot read event_sites, so the alerts on it are blind.'

  - name: two replicas with one stuck outbox make one alert
    interval: 1m
    input_series:
      - { series: 'setsuden_outbox_age_seconds{app="dispatch", instance="a"}', values: 0+60x10 }
      - { series: 'setsuden_outbox_age_seconds{app="dispatch", instance="b"}', values: 0+60x10 }
    alert_rule_test:
      - { eval_time: 5m, alertname: SetsudenOutboxStuck }
      - eval_time: 6m
        alertname: SetsudenOutboxStuck
        exp_alerts:
          - exp_labels: { app: dispatch, severity: critical }
            exp_annotations:
              summary: 'A message of dispatch has not left for 6m 0s.'

  - name: lag, by age on our topics and by count on the retailer's
    interval: 1m
    input_series:
      - { series: 'setsuden_consumer_lag_seconds{app="baseline", topic="setsuden.internal.calls.v1"}', values: 0+60x40 }
      - {
          series: 'setsuden_consumer_lag_messages{app="baseline", topic="setsuden.internal.calls.v1"}',
          values: 5000x40,
        }
      - { series: 'setsuden_consumer_lag_messages{app="settlement", topic="setsuden.bills.v1"}', values: 5000x40 }
    alert_rule_test:
      - { eval_time: 15m, alertname: SetsudenConsumerBehind }
      - eval_time: 16m
        alertname: SetsudenConsumerBehind
        exp_alerts:
          - exp_labels: { app: baseline, topic: setsuden.internal.calls.v1, severity: warning }
            exp_annotations:
              summary: 'baseline is 16m 0s behind on setsuden.internal.calls.v1.'
      - { eval_time: 29m, alertname: SetsudenRetailerTopicBehind }
      - eval_time: 30m
        alertname: SetsudenRetailerTopicBehind
        exp_alerts:
          - exp_labels: { app: settlement, topic: setsuden.bills.v1, severity: warning }
            exp_annotations:
              summary: 'settlement is 5000 messages behind on setsuden.bills.v1.'

  - name: dead letters, until they are dealt with
    interval: 1m
    input_series:
      - { series: 'setsuden_dead_letters{app="baseline", holds_closes="true"}', values: 0 2 0 }
    alert_rule_test:
      - eval_time: 1m
        alertname: SetsudenDeadLetters
        exp_alerts:
          - exp_labels: { app: baseline, holds_closes: 'true', severity: warning }
            exp_annotations:
              summary: 'baseline has set messages aside: 2.'
      - { eval_time: 2m, alertname: SetsudenDeadLetters }

  - name: missing readings, as a share of the sites that took part, with two replicas
    interval: 1m
    input_series:
      - { series: 'setsuden_event_sites{program="p", event="e1", status="measured", instance="a"}', values: 90x70 }
      - { series: 'setsuden_event_sites{program="p", event="e1", status="measured", instance="b"}', values: 90x70 }
      - { series: 'setsuden_event_sites{program="p", event="e1", status="missing-data", instance="a"}', values: 10x70 }
      - { series: 'setsuden_event_sites{program="p", event="e1", status="missing-data", instance="b"}', values: 10x70 }
      - { series: 'setsuden_event_sites{program="p", event="e1", status="not-accepted", instance="a"}', values: 900x70 }
      - { series: 'setsuden_event_sites{program="p", event="e2", status="measured", instance="a"}', values: 99x70 }
      - { series: 'setsuden_event_sites{program="p", event="e2", status="missing-data", instance="a"}', values: 1x70 }
    alert_rule_test:
      - eval_time: 1h
        alertname: SetsudenReadingsMissing
        exp_alerts:
          - exp_labels: { program: p, event: e1, severity: warning }
            exp_annotations:
              summary: '10% of the sites in e1 of p lack readings.'

  - name: a close that stays held
    interval: 1m
    input_series:
      - {
          series: 'setsuden_close_overdue_seconds{program="p", period="2024-07", kind="final", status="held"}',
          values: 0+60x70,
        }
    alert_rule_test:
      - { eval_time: 60m, alertname: SetsudenCloseOverdue }
      - eval_time: 61m
        alertname: SetsudenCloseOverdue
        exp_alerts:
          - exp_labels: { program: p, period: 2024-07, kind: final, status: held, severity: warning }
            exp_annotations:
              summary: 'The final close of p for 2024-07 is not finished.'

  - name: a close that is stuck
    interval: 1m
    input_series:
      - series: setsuden_close_overdue_seconds{program="p", period="2024-07", kind="final", status="posting"}
        values: 0+60x70
    alert_rule_test:
      - eval_time: 61m
        alertname: SetsudenCloseOverdue
        exp_alerts:
          - exp_labels: { program: p, period: 2024-07, kind: final, status: posting, severity: critical }
            exp_annotations:
              summary: 'The final close of p for 2024-07 is not finished.'

  - name: a payment hold that nobody lifts
    interval: 1m
    input_series:
      - { series: 'setsuden_payments_held', values: 1x70 }
    alert_rule_test:
      - { eval_time: 59m, alertname: SetsudenPaymentsHeld }
      - eval_time: 60m
        alertname: SetsudenPaymentsHeld
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: 'Bills and payouts are waiting.'

  - name: mail that is not even tried and a webhook that fails, but not one full mailbox
    interval: 1m
    input_series:
      - { series: 'setsuden_delivery_age_seconds{channel="email", attempt="first"}', values: 0+60x70 }
      - { series: 'setsuden_delivery_age_seconds{channel="email", attempt="later"}', values: 90000+60x70 }
      - { series: 'setsuden_queued_deliveries{channel="email", attempt="later"}', values: 1x70 }
      - { series: 'setsuden_queued_deliveries{channel="webhook", attempt="later"}', values: 100x70 }
    alert_rule_test:
      - { eval_time: 35m, alertname: SetsudenNoticesLate }
      - eval_time: 36m
        alertname: SetsudenNoticesLate
        exp_alerts:
          - exp_labels: { channel: email, severity: warning }
            exp_annotations:
              summary: 'A notice by email has been queued for 36m 0s.'
      - eval_time: 15m
        alertname: SetsudenNoticesFailing
        exp_alerts:
          - exp_labels: { channel: webhook, severity: warning }
            exp_annotations:
              summary: '100 notices by webhook have failed, and wait for another try.'

  - name: a few mails whose sender is refused, but not a server that restarts
    interval: 1m
    input_series:
      - { series: 'setsuden_blocked_mails{cause="sender-refused"}', values: 8x10 }
      - { series: 'setsuden_blocked_mails{cause="server-unavailable"}', values: 500x3 0x6 }
    alert_rule_test:
      - { eval_time: 4m, alertname: SetsudenMailBlocked }
      - eval_time: 5m
        alertname: SetsudenMailBlocked
        exp_alerts:
          - exp_labels: { cause: sender-refused, severity: critical }
            exp_annotations:
              summary: '8 mails cannot leave (sender-refused).'

  - name: a trigger that waits for its prices, but not for a few minutes
    interval: 1m
    input_series:
      - { series: setsuden_market_data_alerts, values: 1x5 0x2 2x20 }
    alert_rule_test:
      - { eval_time: 16m, alertname: SetsudenMarketDataStale }
      - eval_time: 24m
        alertname: SetsudenMarketDataStale
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: '2 triggers or feeds lack fresh market data.'
