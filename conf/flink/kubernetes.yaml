# The live job under the Flink Kubernetes Operator. This file has not been run by the project's tests.
# It needs the image of the Dockerfile beside it, and a secret:
#   kubectl create secret generic plumbline --from-env-file=FILE
# where FILE sets PLUMBLINE_DB_PASSWORD and KAFKA_PASSWORD.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: plumbline
spec:
  image: plumbline:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0"
    pipeline.max-parallelism: "360"
    state.backend.type: hashmap
    execution.checkpointing.dir: s3://fleet/plumbline/checkpoints
    execution.checkpointing.savepoint-dir: s3://fleet/plumbline/savepoints
    execution.checkpointing.interval: 10 s
    execution.checkpointing.min-pause: 2 s
    execution.checkpointing.tolerable-failed-checkpoints: "3"
    restart-strategy.type: exponential-delay
    restart-strategy.exponential-delay.max-backoff: 30 s
    heartbeat.interval: 2 s
    high-availability.type: kubernetes
    high-availability.storageDir: s3://fleet/plumbline/ha
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
  podTemplate:
    spec:
      containers:
        - name: flink-main-container
          env:
            - name: ENABLE_BUILT_IN_PLUGINS
              value: flink-s3-fs-presto-2.2.1.jar
          envFrom:
            - secretRef:
                name: plumbline
  jobManager:
    resource: {cpu: 1, memory: 1600m}
  taskManager:
    resource: {cpu: 2, memory: 3072m}
  job:
    jarURI: local:///opt/plumbline/plumbline-flink.jar
    parallelism: 4
    # A new image or parallelism stops the job with a savepoint, and goes on from it.
    upgradeMode: savepoint
    args:
      - stream
      - --brokers=kafka:9093
      - --kafka=security.protocol=SASL_SSL
      - --kafka=sasl.mechanism=SCRAM-SHA-512
      - --kafka=sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required username="plumbline" password="${env:KAFKA_PASSWORD}";
      - --incident-topic=plumbline-incidents
      - --out=jdbc:postgresql://postgres:5432/fleet?user=plumbline
