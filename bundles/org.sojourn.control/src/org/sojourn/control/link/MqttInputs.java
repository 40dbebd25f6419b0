package org.sojourn.control.link;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

/** Turns MQTT messages into inputs, but for those that tell of nothing new. */
final class MqttInputs {
    /** More than a broker has under way to one client. */
    private static final int REMEMBERED = 1000;

    private record Delivery(int id, String topic, int payloadHash) {}

    private final Routes routes;
    private final Deque<Delivery> latest = new ArrayDeque<>();

    MqttInputs(Routes routes) {
        this.routes = routes;
    }

    synchronized void take(String topic, MqttMessage message, Connection.Receiver receiver) {
        Delivery delivery = new Delivery(message.getId(), topic, Arrays.hashCode(message.getPayload()));
        // The flag alone says only that the broker has tried before, not that the message got here.
        boolean repeated = message.isDuplicate() && latest.contains(delivery);
        latest.add(delivery);
        if (latest.size() > REMEMBERED) {
            latest.poll();
        }
        List<Message> found = routes.read(topic, message.getPayload());
        if (found.isEmpty()) {
            receiver.malformed(
                    (topic + " " + Routes.quote(message.getPayload())).strip(),
                    "the mapping has no input for this payload");
        }
        for (Message input : found) {
            if (repeated) {
                receiver.malformed(input.toString(), "the broker has delivered it before");
            } else if (message.isRetained() && input.value().isEmpty()) {
                receiver.malformed(input.toString(), "the broker has retained it from an earlier time");
            } else {
                receiver.received(input);
            }
        }
    }
}
