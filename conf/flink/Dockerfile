# Flink with the job's jar. This file has not been run by the project's tests. After mvn package:
#   docker build -t plumbline:0.1.0 -f conf/flink/Dockerfile job/target
FROM flink:2.2.1-java17
COPY plumbline-flink.jar /opt/plumbline/
# A volume that is mounted here takes this owner.
RUN install -d -o flink -g flink /var/lib/plumbline
