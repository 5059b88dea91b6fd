# For docker-compose.yml.
global: { scrape_interval: 30s, evaluation_interval: 30s }
rule_files: [alerts.yml]
scrape_configs:
  - job_name: setsuden
    dns_sd_configs:
      - type: A
        port: 9464
        names: [gateway, enrollment, dispatch, meter-ingestion, baseline, settlement, notification]
