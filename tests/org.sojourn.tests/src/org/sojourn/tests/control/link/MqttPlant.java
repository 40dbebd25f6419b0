package org.sojourn.tests.control.link;

import java.nio.charset.StandardCharsets;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** The other side of a broker. The broker keeps its session, so one that is made later hears what came meanwhile. */
final class MqttPlant implements AutoCloseable, MqttCallback {
    /** Each as its topic and its payload. */
    final Transcript heard = new Transcript();

    private final MemoryPersistence memory = new MemoryPersistence();
    private final MqttClient client;

    MqttPlant(Broker broker, String... topics) throws MqttException {
        client = new MqttClient("tcp://127.0.0.1:" + broker.port(), "plant", memory);
        client.setTimeToWait(Transcript.PATIENCE_SECONDS * 1000L);
        client.setCallback(this);
        MqttConnectOptions options = new MqttConnectOptions();
        options.setCleanSession(false);
        client.connect(options);
        for (String topic : topics) {
            client.subscribe(topic, 1);
        }
    }

    void say(String topic, String payload) throws MqttException {
        client.publish(topic, payload.getBytes(StandardCharsets.UTF_8), 1, false);
    }

    void retain(String topic, String payload) throws MqttException {
        client.publish(topic, payload.getBytes(StandardCharsets.UTF_8), 1, true);
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        // A receipt that did not reach the broker before it was stopped makes it deliver again.
        if (!message.isDuplicate()) {
            heard.add(topic + " " + new String(message.getPayload(), StandardCharsets.UTF_8)
                    + (message.isRetained() ? " retained" : ""));
        }
    }

    @Override
    public void connectionLost(Throwable cause) {
        heard.add("lost");
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken receipt) {
        // Publishing waits for it.
    }

    @Override
    public void close() throws MqttException {
        client.disconnect();
        client.close();
    }
}
