# Kafka, its topics, and the job as a Flink application cluster. Ports open on 127.0.0.1 only.
x-flink: &flink
  build:
    context: ..
    dockerfile: docker/Dockerfile
  volumes:
    - checkpoints:/checkpoints
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      parallelism.default: 2
      state.backend.type: rocksdb
      execution.checkpointing.incremental: true

services:
  kafka:
    image: apache/kafka:4.2.0
    ports:
      - "127.0.0.1:9092:9092"
    # The topics must last as long as the checkpoints that hold offsets into them.
    volumes:
      - topics:/var/lib/kafka/data
    environment:
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,DOCKER://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,DOCKER://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,DOCKER:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: DOCKER
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "kafka:19092", "--list"]
      interval: 5s
      timeout: 20s
      retries: 20

  topics:
    image: apache/kafka:4.2.0
    depends_on:
      kafka:
        condition: service_healthy
    entrypoint: ["sh", "-ec"]
    command:
      - |
        for topic in events snapshots rejects; do
          /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --create --if-not-exists --partitions 2 --topic $$topic
        done

  jobmanager:
    <<: *flink
    depends_on:
      topics:
        condition: service_completed_successfully
    ports:
      - "127.0.0.1:8081:8081"
    command: >
      standalone-job --job-classname io.kcenter.job.JobMain
      --bootstrap-servers kafka:19092 --topic events --output-topic snapshots --rejects-topic rejects
      --metric haversine --k 10 --sample 300 --checkpoint-dir file:///checkpoints --resume

  taskmanager:
    <<: *flink
    depends_on:
      - jobmanager
    command: taskmanager

volumes:
  checkpoints:
  topics:
