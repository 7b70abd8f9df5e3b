package io.weir.app;

import static org.awaitility.Awaitility.await;

import io.weir.app.broker.EmbeddedBroker;
import io.weir.app.outside.OutsideProgram;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;

/** One moto server for all tests.  */
public final class TestMoto {
    private static String endpoint;

    private TestMoto() {}

    public static synchronized String endpoint() {
        if (endpoint == null) {
            int port = EmbeddedBroker.freePort(0);
            try {
                Process moto = new ProcessBuilder(
                                OutsideProgram.MOTO.require(), "-H", "127.0.0.1", "-p", String.valueOf(port))
                        .redirectErrorStream(true)
                        .redirectOutput(new File("target/moto.log"))
                        .start();
                Runtime.getRuntime().addShutdownHook(new Thread(moto::destroyForcibly));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            await().atMost(TestCluster.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> new Socket("127.0.0.1", port).close());
            endpoint = "http://127.0.0.1:" + port;
        }
        return endpoint;
    }
}
