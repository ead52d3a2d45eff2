# A broker, PostgreSQL and the live job on one machine. This file has not been run by the project's
# tests. After mvn package, with PLUMBLINE_DB_PASSWORD set:
#   docker compose -f conf/flink/compose.yaml up --build --detach
#   docker compose -f conf/flink/compose.yaml run --rm submit
#   bin/plumbline publish DRIVES --brokers 127.0.0.1:9092 --pace recorded
name: plumbline

x-flink: &flink
  build:
    context: ../../job/target
    dockerfile: ../../conf/flink/Dockerfile
  restart: unless-stopped
  volumes: ["state:/var/lib/plumbline"]
  environment:
    PLUMBLINE_DB_PASSWORD: ${PLUMBLINE_DB_PASSWORD:?}
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 3g
      taskmanager.memory.managed.fraction: 0
      parallelism.default: 2
      pipeline.max-parallelism: 360
      execution.checkpointing.dir: file:///var/lib/plumbline/checkpoints
      execution.checkpointing.savepoint-dir: file:///var/lib/plumbline/savepoints
      execution.checkpointing.interval: 10s
      heartbeat.interval: 2s

services:
  kafka:
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 10s
      retries: 12

  postgres:
    image: postgres:17
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_DB: fleet
      POSTGRES_USER: plumbline
      POSTGRES_PASSWORD: ${PLUMBLINE_DB_PASSWORD:?}
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U plumbline -d fleet
      interval: 5s

  jobmanager:
    <<: *flink
    ports: ["127.0.0.1:8081:8081"]
    command: jobmanager

  # Submits the job, and ends. Run it again if the JobManager has restarted, which forgets its jobs.
  submit:
    <<: *flink
    restart: "no"
    profiles: [submit]
    depends_on:
      jobmanager: {condition: service_started}
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}
    command:
      - flink
      - run
      - --detached
      - --jobmanager=jobmanager:8081
      - /opt/plumbline/plumbline-flink.jar
      - stream
      - --brokers=kafka:19092
      - --incident-topic=plumbline-incidents
      - --out=jdbc:postgresql://postgres:5432/fleet?user=plumbline

  taskmanager:
    <<: *flink
    depends_on: [jobmanager]
    command: taskmanager

volumes:
  kafka:
  postgres:
  state:
