package org.sojourn.control.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

/** A serial port that carries lines of text or fixed sequences of bytes. */
final class SerialLine implements Transport {
    private static final int READ_MILLIS = 100;
    /** Closing discards what an adapter has not yet passed on. */
    private static final int LINGER_MILLIS = 150;

    /** How the two sides keep each other from sending. */
    enum Flow {
        NONE,
        HARDWARE,
        SOFTWARE
    }

    /**
     * @param device a path, or a name that the system knows, such as COM3
     * @param format data bits, parity and stop bits, such as 8N1
     * @param warmUp how long the device needs after the port is opened
     */
    record Settings(String device, int baud, String format, Flow flow, String newline, Duration warmUp) {}

    private final Settings settings;
    private final Routes routes;
    private final CountDownLatch released = new CountDownLatch(1);

    SerialLine(Settings settings, Routes routes) {
        this.settings = settings;
        this.routes = routes;
    }

    @Override
    public String name() {
        return settings.device();
    }

    @Override
    public Session connect(Connection.Receiver receiver, Consumer<String> lost)
            throws IOException, InterruptedException {
        SerialPort port = find();
        SerialDriver.keepUntil(released);
        String format = settings.format();
        port.setComPortParameters(
                settings.baud(),
                format.charAt(0) - '0',
                format.charAt(2) == '2' ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                switch (format.charAt(1)) {
                    case 'E' -> SerialPort.EVEN_PARITY;
                    case 'O' -> SerialPort.ODD_PARITY;
                    default -> SerialPort.NO_PARITY;
                });
        port.setFlowControl(
                switch (settings.flow()) {
                    case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
                    case HARDWARE -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
                    case SOFTWARE ->
                        SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
                });
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_MILLIS, 0);
        // Before the port is open, this asks to drop what has gathered in it: signals of unknown age.
        port.flushIOBuffers();
        if (!port.openPort(0)) {
            throw new IOException("the port cannot be opened (error " + port.getLastErrorCode()
                    + "): another program has it, you may not use it, or it does not take these settings");
        }
        Thread.sleep(settings.warmUp().toMillis());
        return new Open(port, framer(receiver), lost);
    }

    private SerialPort find() throws IOException {
        // For a path that is missing, the library would open whatever has the same last name under /dev.
        if (settings.device().contains("/") && !Files.exists(Path.of(settings.device()))) {
            throw new IOException("there is no such device");
        }
        try {
            SerialDriver.load();
            return SerialPort.getCommPort(settings.device());
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no such device", e);
        } catch (LinkageError e) {
            throw new IOException("the driver for serial ports cannot be loaded on this system", e);
        }
    }

    private Framer framer(Connection.Receiver receiver) {
        Consumer<byte[]> taker = data -> {
            List<Message> inputs = routes.read("", data);
            inputs.forEach(receiver::received);
            if (inputs.isEmpty()) {
                receiver.malformed(Routes.quote(data), "the mapping has no input for this line");
            }
        };
        List<Form.Bytes> frames = routes.inputs("").stream()
                .map(Route::form)
                .filter(Form.Bytes.class::isInstance)
                .map(Form.Bytes.class::cast)
                .toList();
        return frames.isEmpty() ? new Lines(taker, receiver) : new Frames(frames, taker, receiver);
    }

    @Override
    public void release() {
        released.countDown();
    }

    private final class Open implements Session {
        private static final String GONE = "the device has gone";

        private final SerialPort port;
        private final Framer framer;
        private final Consumer<String> lost;

        Open(SerialPort port, Framer framer, Consumer<String> lost) {
            this.port = port;
            this.framer = framer;
            this.lost = lost;
        }

        @Override
        public void start() {
            Link.spawn("Reading " + name(), this::listen);
        }

        private void listen() {
            byte[] buffer = new byte[1024];
            int length;
            // A port that is unplugged may read nothing, as a quiet one does, but it cannot say how much is waiting.
            while ((length = port.readBytes(buffer, buffer.length)) > 0 || length == 0 && port.bytesAvailable() >= 0) {
                framer.accept(buffer, length);
            }
            lost.accept(GONE);
        }

        @Override
        public void write(List<Message> outputs) throws IOException {
            ByteArrayOutputStream data = new ByteArrayOutputStream();
            for (Message output : outputs) {
                for (Route route : routes.carrying(output)) {
                    data.writeBytes(route.write(output));
                    if (!(route.form() instanceof Form.Bytes)) {
                        data.writeBytes(settings.newline().getBytes(StandardCharsets.US_ASCII));
                    }
                }
            }
            if (port.writeBytes(data.toByteArray(), data.size()) < data.size()) {
                throw new IOException(GONE);
            }
        }

        @Override
        public void close() {
            try {
                Thread.sleep(LINGER_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            port.closePort();
        }
    }
}
