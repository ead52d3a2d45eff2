# A Flink 2.2 cluster for Plumbline: the settings that test/drill runs with, but for addresses and
# folders. Use it as conf/config.yaml on every machine, and on the one that calls flink run.

# One machine only. For more, name the JobManager, and bind to the private network.
jobmanager.rpc.address: 127.0.0.1
jobmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
rest.address: 127.0.0.1
rest.bind-address: 127.0.0.1

env.java.opts.all: --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED

jobmanager.memory.process.size: 1600m
taskmanager.memory.process.size: 3g
taskmanager.numberOfTaskSlots: 2
parallelism.default: 4

# The job can be rescaled up to this, and a savepoint keeps it for good. It has many divisors.
pipeline.max-parallelism: 360

# Drives live on the heap, where a packet costs no serialisation. RocksDB needs managed memory.
state.backend.type: hashmap
taskmanager.memory.managed.fraction: 0

# Every machine must reach these folders: a shared mount, or a bucket such as s3://fleet/checkpoints.
execution.checkpointing.dir: file:///var/lib/plumbline/checkpoints
execution.checkpointing.savepoint-dir: file:///var/lib/plumbline/savepoints
execution.checkpointing.interval: 10 s
execution.checkpointing.min-pause: 2 s
execution.checkpointing.num-retained: 3
execution.checkpointing.tolerable-failed-checkpoints: 3
execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION

# Never give up, and notice a dead TaskManager within seconds.
restart-strategy.type: exponential-delay
restart-strategy.exponential-delay.max-backoff: 30 s
heartbeat.interval: 2 s

# For Prometheus. This reporter listens on all interfaces, whatever the bind hosts say.
# metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
# metrics.reporter.prometheus.port: 9249-9259
