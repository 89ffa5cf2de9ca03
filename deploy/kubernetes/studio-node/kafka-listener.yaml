apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: kafka
spec:
  template:
    spec:
      containers:
        - name: kafka
          ports: [{ name: node, containerPort: 9094 }]
          env:
            - name: NODE_PASSWORD
              valueFrom: { secretKeyRef: { name: studio-node, key: KAFKA_PASSWORD } }
            - { name: KAFKA_LISTENERS, value: "PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093,NODE://:9094" }
            - { name: KAFKA_ADVERTISED_LISTENERS, value: "PLAINTEXT://kafka:9092,NODE://kafka.example.com:9094" }
            - { name: KAFKA_LISTENER_SECURITY_PROTOCOL_MAP, value: "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,NODE:SASL_SSL" }
            - { name: KAFKA_LISTENER_NAME_NODE_SSL_KEYSTORE_TYPE, value: PEM }
            - { name: KAFKA_LISTENER_NAME_NODE_SSL_KEYSTORE_LOCATION, value: /etc/kafka/tls/kafka.pem }
            - { name: KAFKA_LISTENER_NAME_NODE_SASL_ENABLED_MECHANISMS, value: PLAIN }
            - name: KAFKA_LISTENER_NAME_NODE_PLAIN_SASL_JAAS_CONFIG
              value: org.apache.kafka.common.security.plain.PlainLoginModule required user_studio="$(NODE_PASSWORD)";
          volumeMounts: [{ name: tls, mountPath: /etc/kafka/tls, readOnly: true }]
      volumes:
        - name: tls
          secret: { secretName: kafka-tls }
