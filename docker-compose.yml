# The platform on one machine, with one Kafka broker and a mailbox that delivers nothing. See docs/deploying.md.
name: setsuden

x-settings: &settings
  DATABASE_URL: postgres://setsuden:${POSTGRES_PASSWORD:?put it in .env}@postgres:5432/setsuden
  KAFKA_BROKERS: kafka:19092
  KAFKA_PARTITIONS: 4
  KAFKA_REPLICATION_FACTOR: 1
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  SETSUDEN_INTERNAL_TOKEN: ${SETSUDEN_INTERNAL_TOKEN:?put it in .env}
  SETSUDEN_MIGRATE_AT_START: 'false'
  SETSUDEN_PUBLIC_URL: ${SETSUDEN_PUBLIC_URL:-http://127.0.0.1:3000}
  SETSUDEN_SIMULATED_TIME: ${SETSUDEN_SIMULATED_TIME:-}

x-container: &container
  image: setsuden
  pull_policy: never
  environment: *settings
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-app: &app
  <<: *container
  restart: unless-stopped
  stop_grace_period: 60s
  # An upload is sorted in a scratch file, which may be larger than memory.
  volumes: [/tmp]
  depends_on:
    migrate: { condition: service_completed_successfully }
  healthcheck:
    test:
      - CMD
      - node
      - --eval
      - "fetch('http://127.0.0.1:' + process.env.PORT + '/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"
    interval: 10s
    timeout: 10s
    start_period: 2m

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    # Seven apps keep up to 70 connections, and a second replica of each as many again.
    command: [postgres, -c, max_connections=200]
    shm_size: 256m
    environment:
      POSTGRES_USER: setsuden
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in .env}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # By TCP: while it sets itself up, it answers on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=setsuden]
      interval: 5s
      start_period: 1m

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports: ['127.0.0.1:9092:9092']
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:19093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:19093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes: ['kafka:/var/lib/kafka/data']
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:19092']
      interval: 15s
      timeout: 15s
      start_period: 2m

  mailpit:
    image: axllent/mailpit:v1.30
    restart: unless-stopped
    ports: ['127.0.0.1:8025:8025']
    healthcheck:
      test: [CMD, /mailpit, readyz]
      interval: 10s

  migrate:
    <<: *container
    build: .
    pull_policy: build
    command: [migrate]
    depends_on:
      postgres: { condition: service_healthy }
      kafka: { condition: service_healthy }

  gateway:
    <<: *app
    command: [serve, gateway]
    ports: ['127.0.0.1:3000:3000']
    environment:
      <<: *settings
      SETSUDEN_ADMIN_KEY: ${SETSUDEN_ADMIN_KEY:?put it in .env}
      SETSUDEN_ENROLLMENT_URL: http://enrollment:3000
      SETSUDEN_DISPATCH_URL: http://dispatch:3000
      SETSUDEN_METER_INGESTION_URL: http://meter-ingestion:3000
      SETSUDEN_BASELINE_URL: http://baseline:3000
      SETSUDEN_SETTLEMENT_URL: http://settlement:3000
      SETSUDEN_NOTIFICATION_URL: http://notification:3000

  enrollment:
    <<: *app
    command: [serve, enrollment]

  dispatch:
    <<: *app
    command: [serve, dispatch]

  meter-ingestion:
    <<: *app
    command: [serve, meter-ingestion]

  baseline:
    <<: *app
    command: [serve, baseline]

  settlement:
    <<: *app
    command: [serve, settlement]

  notification:
    <<: *app
    command: [serve, notification]
    environment:
      <<: *settings
      SMTP_URL: smtp://mailpit:1025
      SMTP_FROM: Setsuden <setsuden@example.com>

  prometheus:
    profiles: [monitoring]
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ['127.0.0.1:9090:9090']
    volumes: ['./monitoring:/etc/prometheus:ro']

volumes:
  postgres:
  kafka:
